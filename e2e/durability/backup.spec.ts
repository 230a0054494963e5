import { execFile } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, test } from '../support/console.ts';
import { BUILT_COMMAND } from '../support/server.ts';
import { caller, contentsOf, DEMO, tokenOf, vmsConsole } from './client.ts';

const refused = (text) => ({ status: 1, stderr: expect.stringContaining(text) });

test('a backup taken under writes is of one moment, and a restore keeps what it replaces', async ({
  server,
  folder,
}) => {
  const [data, backup] = [join(folder, 'data'), join(folder, "Monday's #1?.db")];
  const token = await tokenOf(server);
  let made = 0;
  const write = () =>
    caller(server, token)('POST', `${DEMO}/queues`, { name: `MADE${++made}`, kind: 'batch', node: 'ALDER' });
  const kept = async () => {
    const call = caller(server, await tokenOf(server));
    const total = async (list) => (await call('GET', `${DEMO}/${list}?q=MADE`)).body.total;
    return { queues: await total('queues'), entries: await total('changes') };
  };

  await write();
  const backingUp = promisify(execFile)(process.execPath, [BUILT_COMMAND, 'backup', backup, '--data', data]);
  while (backingUp.child.exitCode === null) await write();
  await backingUp;
  await write();
  expect(statSync(backup).mode & 0o077).toBe(0);
  expect(vmsConsole('backup', backup, '--data', data)).toMatchObject(refused('exists already'));
  expect(vmsConsole('restore', backup, '--data', data)).toMatchObject(refused('Another server is using'));

  await server.stop('SIGKILL');
  const replaced = contentsOf(data);
  const { stdout } = vmsConsole('restore', backup, '--data', data);
  expect(stdout).toContain('Restored 1 cluster and 1 account');
  const keptIn = /is now in (.*)\.\n/.exec(stdout)[1];
  expect(contentsOf(keptIn)).toEqual(replaced);
  await server.restart();
  expect((await caller(server, token)('GET', DEMO)).status).toBe(401);
  const { queues, entries } = await kept();
  expect([queues > 0, queues < made, entries]).toEqual([true, true, queues]);

  // The restore is undone by restoring what it kept, log and all.
  await server.stop();
  expect(vmsConsole('restore', join(keptIn, 'console.db'), '--data', data).status).toBe(0);
  await server.restart();
  expect(await kept()).toEqual({ queues: made, entries: made });
});

test('a bad backup changes nothing, and a good one mends a damaged folder', async ({ server, folder }) => {
  const [data, good, bad] = ['data', 'good.db', 'bad.db'].map((name) => join(folder, name));
  await server.stop();
  expect(vmsConsole('backup', good, '--data', data).status).toBe(0);
  const bytes = readFileSync(good);
  const badRow = Buffer.from(bytes.toString('latin1').replace('SYSTEMadmin', 'SYSTEMadmix'), 'latin1');
  const before = contentsOf(data);
  for (const contents of [bytes.subarray(0, 100_000), badRow]) {
    writeFileSync(bad, contents);
    expect(vmsConsole('restore', bad, '--data', data)).toMatchObject(refused(`${bad} is damaged`));
    expect([contentsOf(data), readdirSync(data).filter((name) => name.startsWith('re'))]).toEqual([before, []]);
  }

  writeFileSync(join(data, 'console.db'), 'no database');
  const next = join(folder, 'next.db');
  expect([vmsConsole('backup', next, '--data', data), existsSync(next)]).toMatchObject([refused('is damaged'), false]);

  // As a restore leaves the folder when it is killed between its two renames.
  rmSync(join(data, 'console.db'));
  mkdirSync(join(data, 'restoring'));
  expect(vmsConsole('serve', '--port', '0', '--data', data)).toMatchObject(refused('was cut short'));
  expect(vmsConsole('restore', good, '--data', data).status).toBe(0);
  await server.restart();
  expect((await caller(server, await tokenOf(server))('GET', DEMO)).status).toBe(200);
});
