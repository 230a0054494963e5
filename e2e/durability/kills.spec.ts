import { execFileSync } from 'node:child_process';
import { cpSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from '../support/console.ts';
import { killUnderWrites } from './kills.ts';

const kills = Number(process.env.VMS_CONSOLE_KILLS ?? 3);
const seed = Number(process.env.VMS_CONSOLE_SEED ?? 1);

test(`after ${kills} kills under writes, every acknowledged change is there and none is half applied`, async ({
  folder,
}) => {
  test.setTimeout(120_000 + kills * 30_000);
  const tally = await killUnderWrites({ folder, kills, seed });
  if (!process.env.VMS_CONSOLE_KILLS) return;
  console.table(tally);
  if (kills >= 20) expect(Object.keys(tally).filter((kind) => tally[kind].acknowledged === 0)).toEqual([]);
});

test('the check fails when acknowledged changes are lost', async ({ folder }) => {
  const tamper = (data, first) => {
    rmSync(data, { recursive: true });
    cpSync(first, data, { recursive: true });
  };
  await expect(killUnderWrites({ folder, kills: 1, seed, tamper })).rejects.toThrow('differs from its twin');
});

test('the check fails when a change is there without its entry in the log', async ({ folder }) => {
  const script = `new (require('libsql'))(process.argv[1]).exec("DELETE FROM changes WHERE cluster = 'left' AND id = 1")`;
  const tamper = (data) => void execFileSync(process.execPath, ['-e', script, join(data, 'console.db')]);
  await expect(killUnderWrites({ folder, kills: 1, seed, tamper })).rejects.toThrow('differs from its twin');
});
