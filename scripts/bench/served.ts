import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { Agent, request } from 'node:http';
import { createInterface } from 'node:readline';
import { text } from 'node:stream/consumers';
import { API_ROOT } from '@vms-console/api';
import pidusage from 'pidusage';
import { z } from 'zod';
import { COMMAND, MEGABYTE } from './measure.ts';

export const PASSWORD = 'bench-password';

export const serveWords = (folder: string): string[] => [COMMAND, 'serve', '--port', '0', '--data', folder];

export interface Listener {
  url: string;
  /** From the spawn to the line that gives its address. */
  startSeconds: number;
  child: ChildProcess;
}

/** Runs `work` against a Node process that prints its URL once it listens. */
export async function withListener<Result>(
  words: readonly string[],
  work: (listener: Listener) => Promise<Result>,
): Promise<Result> {
  const start = performance.now();
  const env = { ...process.env, VMS_CONSOLE_PASSWORD: PASSWORD };
  const child = spawn(process.execPath, words, { env, stdio: ['ignore', 'pipe', 'inherit'] });
  const exited = once(child, 'exit');
  try {
    for await (const line of createInterface(child.stdout)) {
      const url = /http:\/\/[\d.]+:\d+/.exec(line)?.[0];
      if (url) return await work({ url, child, startSeconds: (performance.now() - start) / 1000 });
    }
    throw new Error(`${words.join(' ')} ended before it listened.`);
  } finally {
    child.kill();
    await exited;
  }
}

export interface Served extends Listener {
  headers: Record<string, string>;
  /** Gives the reply's text, and throws at a refusal. It is far lighter than fetch, which would hide what is measured. */
  call: (method: string, path: string, body?: object) => Promise<string>;
  usage: () => Promise<{ cpuSeconds: number; megabytes: number }>;
}

/** Runs `work` against the built server, signed in as SYSTEM. */
export function withServer<Result>(folder: string, work: (server: Served) => Promise<Result>): Promise<Result> {
  return withListener(serveWords(folder), async (listener) => {
    const agent = new Agent({ keepAlive: true });
    const headers: Record<string, string> = { 'content-type': 'application/json' };
    const call: Served['call'] = (method, path, body) =>
      new Promise((resolve, reject) => {
        request(listener.url + API_ROOT + path, { method, headers, agent }, async (response) => {
          const reply = await text(response);
          if ((response.statusCode ?? 500) < 400) resolve(reply);
          else reject(new Error(`${method} ${path} was refused: ${reply}`));
        })
          .on('error', reject)
          .end(body && JSON.stringify(body));
      });
    const usage: Served['usage'] = async () => {
      const { ctime, memory } = await pidusage(listener.child.pid ?? 0);
      return { cpuSeconds: ctime / 1000, megabytes: memory / MEGABYTE };
    };
    const signIn = await call('POST', '/auth/login', { username: 'SYSTEM', password: PASSWORD });
    headers.authorization = `Bearer ${z.object({ token: z.string() }).parse(JSON.parse(signIn)).token}`;
    try {
      return await work({ ...listener, headers, call, usage });
    } finally {
      agent.destroy();
      pidusage.clear();
    }
  });
}

/** Looks at a server each second while `work` goes on. */
export async function watching(server: Served, work: Promise<unknown>): Promise<{ cores: number; megabytes: number }> {
  const [start, before] = [performance.now(), await server.usage()];
  let { megabytes } = before;
  const looks = setInterval(async () => {
    megabytes = Math.max(megabytes, (await server.usage()).megabytes);
  }, 1000);
  await work.finally(() => clearInterval(looks));
  const used = (await server.usage()).cpuSeconds - before.cpuSeconds;
  return { cores: used / ((performance.now() - start) / 1000), megabytes };
}
