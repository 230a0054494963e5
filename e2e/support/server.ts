import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { resolve } from 'node:path';

export const PASSWORD = 'test-password';
export const BUILT_COMMAND = resolve('dist/vms-console.js');

/** Runs `vms-console serve` and waits for its sign-in link. */
export async function serve({
  data,
  port = 0,
  command = BUILT_COMMAND,
  cwd = undefined,
  password = PASSWORD,
  flags = [],
}) {
  const child = spawn(process.execPath, [command, 'serve', '--port', String(port), '--data', data, ...flags], {
    cwd,
    env: { ...process.env, VMS_CONSOLE_PASSWORD: password },
  });
  const exited = once(child, 'exit');
  let output = '';
  const link = await new Promise<string>((found, failed) => {
    const collect = (text) => {
      output += text;
      const match = /(http:\S+#\S+)\n/.exec(output);
      if (match) found(match[1]);
    };
    child.stdout.on('data', collect);
    child.stderr.on('data', collect);
    child.on('close', () => failed(new Error(output)));
  });
  const { origin, port: boundPort } = new URL(link);
  return {
    link,
    pid: child.pid,
    url: origin,
    port: Number(boundPort),
    output: () => output,
    stop: async (signal: NodeJS.Signals = 'SIGTERM') => {
      child.kill(signal);
      return (await exited)[0];
    },
  };
}

/** Signs in as a program would, and returns a function that calls the API. */
export async function apiOf({ url }, password = PASSWORD) {
  const send = async (method, path, body, token?) => {
    const headers = { 'content-type': 'application/json', ...(token && { authorization: `Bearer ${token}` }) };
    const response = await fetch(`${url}/api/v1${path}`, { method, headers, body: body && JSON.stringify(body) });
    const reply = await response.json();
    if (!response.ok) throw new Error(`${method} ${path}: ${reply.detail}`);
    return reply;
  };
  const { token } = await send('POST', '/auth/login', { username: 'SYSTEM', password });
  return (method, path, body?) => send(method, path, body, token);
}
