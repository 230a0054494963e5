import { accessSync, constants, readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import Sqlite from 'libsql';
import { z } from 'zod';
import { sizeOf } from './data-folder.ts';
import { DamageError, isCorruption, messageOf } from './failures.ts';
import { damageInLog } from './write-ahead-log.ts';

const factsSchema = z.object({ verdict: z.string(), version: z.number(), bytes: z.number(), ours: z.number() });

/** It cannot change the file: a connection that may write folds the log into the database as it closes. */
export function readingOnly<Result>(file: string, work: (connection: Sqlite.Database) => Result): Result {
  accessSync(file, constants.R_OK);
  const connection = new Sqlite(`${pathToFileURL(file).href}?mode=ro`, { timeout: 5000 });
  try {
    return work(connection);
  } catch (error) {
    throw isCorruption(error) ? new DamageError(file, messageOf(error)) : error;
  } finally {
    connection.close();
  }
}

/** For a database that nobody is writing to. */
export function inspectLog(file: string): void {
  const log = `${file}-wal`;
  const damage = sizeOf(log) > 0 && damageInLog(readFileSync(log));
  if (damage) throw new DamageError(log, damage);
}

/** Reads every page, and throws a DamageError unless all is well. `integrity_check` also compares indexes with tables. */
export function inspect(file: string, check: 'quick_check' | 'integrity_check'): void {
  // SQLite would take an empty file for a new database, and delete its log.
  if (sizeOf(file) === 0) throw new DamageError(file, 'it is empty');
  const sql = `SELECT (SELECT * FROM pragma_${check}(1)) AS verdict, user_version AS version,
    page_count * page_size AS bytes, (SELECT count(*) FROM sqlite_schema WHERE name = 'accounts') AS ours
    FROM pragma_user_version, pragma_page_count, pragma_page_size`;
  const hasLog = sizeOf(`${file}-wal`) > 0;
  const facts = readingOnly(file, (connection) => factsSchema.parse(connection.prepare(sql).all()[0]));
  if (facts.verdict !== 'ok') throw new DamageError(file, facts.verdict.replace(/^\*\*\*.*\n/, ''));
  if (!hasLog && sizeOf(`${file}-wal`) === 0 && sizeOf(file) < facts.bytes)
    throw new DamageError(file, 'it is cut short');
  if (facts.version <= 0 || !facts.ours) throw new DamageError(file, 'it is not a database of VMS Console');
}
