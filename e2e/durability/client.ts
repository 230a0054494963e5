import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { WebSocket } from 'ws';
import { BUILT_COMMAND, PASSWORD } from '../support/server.ts';

export const DEMO = '/clusters/demo';
export const CREDENTIALS = { username: 'SYSTEM', password: PASSWORD };

export const vmsConsole = (...words) =>
  spawnSync(process.execPath, [BUILT_COMMAND, ...words], { encoding: 'utf8', timeout: 60_000 });

export const digest = (bytes) => createHash('sha256').update(bytes).digest('hex').slice(0, 16);

/** What a folder's database and log hold. SQLite leaves an empty log behind even when it only reads. */
export const contentsOf = (folder) =>
  readdirSync(folder)
    .filter((name) => /\.db(-wal)?$/.test(name))
    .map((name) => [name, readFileSync(join(folder, name))] as const)
    .filter(([name, bytes]) => bytes.length > 0 || name.endsWith('.db'))
    .map(([name, bytes]) => `${name} ${digest(bytes)}`);

/** Calls the API and returns whatever it answers. A Buffer is sent as an upload. */
export const caller = (server, token?) => async (method, path, body?) => {
  const isUpload = Buffer.isBuffer(body);
  const response = await fetch(`${server.url}/api/v1${path}`, {
    method,
    headers: {
      'content-type': isUpload ? 'application/octet-stream' : 'application/json',
      ...(token && { authorization: `Bearer ${token}` }),
    },
    body: isUpload ? body : body && JSON.stringify(body),
  });
  const text = await response.text();
  const isJson = response.headers.get('content-type')?.includes('json');
  return { status: response.status, body: isJson ? JSON.parse(text) : text };
};

export const tokenOf = async (server) => (await caller(server)('POST', '/auth/login', CREDENTIALS)).body.token;

/** A terminal that shows all that it is sent. */
export function terminalOf(server, token) {
  const socket = new WebSocket(`${server.url.replace('http', 'ws')}/api/v1${DEMO}/terminal`, {
    headers: { authorization: `Bearer ${token}` },
  });
  const received = [];
  socket.on('message', (data) => {
    received.push(JSON.parse(String(data)));
    if (received.at(-1).lines) socket.send('{"type": "shown"}');
  });
  return { socket, last: () => received.at(-1), type: (text) => socket.send(JSON.stringify({ type: 'line', text })) };
}

export function t4File(series, samples) {
  const row = (cell) => Array.from({ length: series }, (_, column) => cell(column)).join(',');
  const rows = Array.from({ length: samples }, (_, at) => {
    const time = new Date(at * 60_000).toISOString().slice(11, 19);
    return `02-Nov-2026 ${time},${row((column) => (at * column) % 97)}`;
  });
  return Buffer.from([`Sample Time,${row((column) => `[MON.SYST]Item ${column}`)}`, ...rows].join('\n'));
}
