import { execFileSync } from 'node:child_process';
import { cpSync, readFileSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '../support/console.ts';
import { caller, contentsOf, DEMO, terminalOf, tokenOf, vmsConsole } from './client.ts';

const PAGE = 4096;

const edit = (file, change) => {
  const bytes = readFileSync(file);
  change(bytes);
  writeFileSync(file, bytes);
};

/** In a process that is killed, so that the change stays in the log as it would after a crash. */
function runSql(file, sql) {
  const script = "new (require('libsql'))(process.argv[1]).exec(process.argv[2]); process.exit()";
  execFileSync(process.execPath, ['-e', script, file, sql]);
}

const AFTER_A_STOP = {
  'cut in half': (file) => truncateSync(file, Math.floor(readFileSync(file).length / PAGE / 2) * PAGE),
  'a few bytes short': (file) => truncateSync(file, readFileSync(file).length - 9),
  'garbage for a header': (file) => edit(file, (bytes) => bytes.fill('garbage', 0, 100)),
  'a zeroed page': (file) => edit(file, (bytes) => bytes.fill(0, 2 * PAGE, 3 * PAGE)),
  'a flipped page': (file) =>
    edit(file, (bytes) =>
      bytes.set(
        bytes.subarray(PAGE, 2 * PAGE).map((byte) => ~byte),
        PAGE,
      ),
    ),
};

const AFTER_A_KILL = {
  emptied: (file) => truncateSync(file, 0),
  'deleted beside its log': (file) => rmSync(file),
  'a flipped bit in the log': (file) => edit(`${file}-wal`, (bytes) => bytes.set([bytes[999] ^ 1], 999)),
  'garbage for the header of the log': (file) => edit(`${file}-wal`, (bytes) => bytes.fill('garbage', 0, 32)),
  'a bad row': (file) => runSql(file, "UPDATE accounts SET role = 'king'"),
};

test('a damaged database is named and refused, and is left byte for byte as it was', async ({ server, folder }) => {
  const [data, killed] = [join(folder, 'data'), join(folder, 'killed')];
  const token = await tokenOf(server);
  // The next start has a process to clear away, and must not write that either.
  await expect.poll(terminalOf(server, token).last).toMatchObject({ type: 'prompt' });
  await caller(server, token)('POST', `${DEMO}/queues/SYS$PRINT/pause`);
  await server.stop('SIGKILL');
  cpSync(data, killed, { recursive: true });
  await server.restart();
  await server.stop();

  for (const [source, damages] of [
    [data, AFTER_A_STOP],
    [killed, AFTER_A_KILL],
  ] as const) {
    for (const [name, damage] of Object.entries(damages)) {
      const copy = join(folder, name);
      cpSync(source, copy, { recursive: true });
      damage(join(copy, 'console.db'));
      const before = contentsOf(copy);
      const { status, stderr } = vmsConsole('serve', '--port', '0', '--data', copy);
      expect(stderr, name).toMatch(/^vms-console: .*console\.db(-wal)? is damaged \(.+\)\. .*vms-console restore.*\n$/);
      expect([status, contentsOf(copy)], name).toEqual([1, before]);
    }
  }
});
