import { closeSync, existsSync, fsyncSync, mkdirSync, openSync, renameSync, rmSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import Sqlite from 'libsql';
import { DamageError, messageOf, StartupError } from './failures.ts';

export const databaseIn = (folder: string): string => join(folder, 'console.db');

/** Where a restore prepares the database that it will put in place. */
export const stagingIn = (folder: string): string => join(folder, 'restoring');

/** A database, and the two files that SQLite keeps beside it while it is open or after a crash. */
export const filesOf = (database: string): string[] => [database, `${database}-wal`, `${database}-shm`];

export const sizeOf = (file: string): number => statSync(file, { throwIfNoEntry: false })?.size ?? 0;

/**
 * Returns the function that unlocks the folder, or nothing if it is in use. The lock is an open write transaction on a
 * file of its own. The system drops it when the process dies, so it is never stale.
 */
export function tryLock(folder: string): (() => void) | undefined {
  const lock = new Sqlite(join(folder, 'server.lock'));
  try {
    lock.exec('PRAGMA busy_timeout = 0; PRAGMA journal_mode = MEMORY; BEGIN EXCLUSIVE');
    return () => lock.close();
  } catch (error) {
    lock.close();
    if (/locked|busy/i.test(messageOf(error))) return undefined;
    throw error;
  }
}

/** Creates the folder if need be. */
export function lockFolder(folder: string): () => void {
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  const unlock = tryLock(folder);
  if (unlock) return unlock;
  throw new StartupError(
    `Another server is using the data folder ${folder}. Stop it, or name another folder with --data.`,
  );
}

function flush(path: string, mode: 'r' | 'r+'): void {
  const handle = openSync(path, mode);
  try {
    fsyncSync(handle);
  } finally {
    closeSync(handle);
  }
}

/** After a power cut, `to` is either whole or not there. */
export function putInPlace(from: string, to: string): void {
  flush(from, 'r+');
  renameSync(from, to);
  if (process.platform !== 'win32') flush(dirname(to), 'r');
}

/** It is made under another name, so that an empty console.db always means damage and never a first start cut short. */
export function createDatabase(folder: string, migrations: readonly string[]): void {
  const file = databaseIn(folder);
  if (existsSync(stagingIn(folder)))
    throw new StartupError(`A restore into ${folder} was cut short. Run "vms-console restore" again.`);
  if (sizeOf(`${file}-wal`) > 0) throw new DamageError(file, 'it is missing, though its write-ahead log is there');
  const draft = `${file}.new`;
  rmSync(draft, { force: true });
  const connection = new Sqlite(draft);
  try {
    connection.exec(`PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF; ${migrations.join(';')};
      PRAGMA user_version = ${migrations.length}`);
  } finally {
    connection.close();
  }
  putInPlace(draft, file);
}
