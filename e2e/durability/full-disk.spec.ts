import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { expect, test } from '../support/console.ts';
import { BUILT_COMMAND } from '../support/server.ts';
import { CREDENTIALS, caller, DEMO, t4File, terminalOf, tokenOf, vmsConsole } from './client.ts';

test.skip(spawnSync('prlimit', ['--version']).status !== 0, 'It needs prlimit, which only Linux has');

/** A limit on the size of files fails the server's writes as a full disk would, and touches no other process. */
const limitFiles = ({ pid }, bytes) =>
  expect(spawnSync('prlimit', ['--pid', String(pid), `--fsize=${bytes}:`]).status).toBe(0);

const queue = (name) => ({ name, kind: 'batch', node: 'ALDER' });

test('on a full disk every writer is refused clearly, reads go on, and all recovers with the space', async ({
  server,
}) => {
  const token = await tokenOf(server);
  const call = caller(server, token);
  const link = { code: server.link.split('#')[1] };
  const interactive = async () =>
    (await call('GET', `${DEMO}/processes?q=SYSTEM`)).body.items.filter(({ terminal }) => terminal).length;
  await call('POST', '/clusters', { name: 'other', from: 'demo' });
  await call('POST', `${DEMO}/snapshots`, { name: 'before' });
  const [typing, idle] = [terminalOf(server, token), terminalOf(server, token)];
  for (const { last } of [typing, idle]) await expect.poll(last).toMatchObject({ type: 'prompt' });
  // A job that gives the ticker something to write at every tick.
  const job = 'DSA1:[CLERK]LOOP.COM';
  const text = Buffer.from('$ AGAIN: WAIT 0:0:0.1\n$ WRITE SYS$OUTPUT F$TIME()\n$ GOTO AGAIN');
  await call('POST', `/clusters/other/files/${encodeURIComponent(job)}/content`, text);
  await call('POST', '/clusters/other/dcl', { commands: `SUBMIT ${job}` });
  const now = async () => (await call('GET', '/clusters/other/clock')).body.now;
  await call('PATCH', `${DEMO}/clock`, { speed: 0 });
  const seen = () =>
    Promise.all(
      ['queues', 'changes', 'snapshots', 'recordings', 'clock', 'nodes/ALDER/monitor/modes'].map((path) =>
        call('GET', `${DEMO}/${path}`),
      ),
    );
  const before = await seen();

  limitFiles(server, 0);
  for (const [method, path, body] of [
    ['POST', `${DEMO}/queues`, queue('LOST')],
    ['POST', `${DEMO}/dcl`, { commands: 'INITIALIZE/QUEUE/BATCH LOST' }],
    ['POST', `${DEMO}/clock/advance`, { seconds: 7200 }],
    ['POST', `${DEMO}/snapshots`, { name: 'lost' }],
    ['POST', `${DEMO}/snapshots/before/restore`],
    ['POST', `${DEMO}/recordings?name=lost`, t4File(3, 3)],
    ['POST', `${DEMO}/files/${encodeURIComponent('DSA1:[CLERK]LOST.TXT')}/content`, Buffer.from('text')],
    ['POST', '/clusters', { name: 'lost', from: 'demo' }],
    ['DELETE', DEMO],
    ['POST', '/accounts', { ...CREDENTIALS, username: 'LOST', role: 'viewer', vmsUser: 'SYSTEM' }],
    ['POST', '/tokens', { name: 'lost' }],
    ['POST', '/auth/login', CREDENTIALS],
    ['POST', '/auth/link', link],
    ['POST', '/auth/logout'],
  ]) {
    expect((await call(method, path, body)).body, `${method} ${path}`).toMatchObject({
      status: 507,
      detail: expect.stringMatching(/console\.db.*free space/),
    });
  }
  typing.type('INITIALIZE/QUEUE/BATCH LOST');
  await expect.poll(typing.last).toMatchObject({ type: 'ended', reason: expect.stringContaining('NOTSAVED') });
  const stoppedAt = await now();
  await delay(1000);
  expect([await now(), await seen()]).toEqual([stoppedAt, before]);
  expect((await call('GET', '/clusters')).body.items.map(({ name }) => name)).toEqual(['demo', 'other']);
  expect(idle.last()).toMatchObject({ type: 'prompt' });
  expect(server.output().match(/cannot write/g)).toHaveLength(1);

  limitFiles(server, 'unlimited');
  await expect.poll(now).not.toBe(stoppedAt);
  await expect.poll(interactive).toBe(1);
  expect((await call('POST', '/auth/link', link)).status).toBe(200);
  expect((await call('POST', `${DEMO}/queues`, queue('KEPT'))).status).toBe(201);

  limitFiles(server, 0);
  expect(await server.stop()).toBe(1);
  expect(server.output()).toMatch(/could not be saved: .*console\.db.*Every acknowledged change is saved/);
  await server.restart();
  const names = (await caller(server, token)('GET', `${DEMO}/queues`)).body.items.map(({ name }) => name);
  expect([names.includes('KEPT'), names.includes('LOST')]).toEqual([true, false]);
});

test('a first start or a backup that runs out of space says so, and leaves nothing in the way', ({ folder }) => {
  const data = join(folder, 'data');
  const limited = (bytes, ...words) =>
    spawnSync('prlimit', [`--fsize=${bytes}`, process.execPath, BUILT_COMMAND, ...words, '--data', data], {
      encoding: 'utf8',
      timeout: 60_000,
    });
  for (const bytes of [10_000, 200_000]) {
    expect(limited(bytes, 'serve', '--port', '0')).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/^vms-console: Cannot use the data folder .*free space.*\n$/),
    });
  }
  const backup = join(folder, 'backup.db');
  expect(limited(40_000, 'backup', backup)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('No backup was made'),
  });
  expect(vmsConsole('backup', backup, '--data', data).status).toBe(0);
});
