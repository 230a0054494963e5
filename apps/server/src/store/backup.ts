import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { loadServices, type Services } from '../services.ts';
import { databaseIn, filesOf, lockFolder, putInPlace, sizeOf, stagingIn, tryLock } from './data-folder.ts';
import { Database } from './database.ts';
import { cannotOpen, DamageError, messageOf, StartupError } from './failures.ts';
import { inspect, inspectLog, readingOnly } from './inspection.ts';

export interface Restored {
  clusters: number;
  accounts: number;
  /** The folder that now holds the database that was there before. */
  keptIn: string | undefined;
}

/** The copy is of one moment, whatever a server writes meanwhile. Only its owner may read it, for the hashes in it. */
function copyChecked(source: string, target: string): void {
  inspect(source, 'integrity_check');
  writeFileSync(target, '', { mode: 0o600 });
  readingOnly(source, (connection) => connection.exec(`VACUUM INTO '${target.replaceAll("'", "''")}'`));
}

/** Returns the size of the backup in bytes. */
export function backUp(folder: string, file: string): number {
  const source = databaseIn(folder);
  if (!existsSync(source)) throw new StartupError(`There is no database in ${folder}. Name the folder with --data.`);
  if (existsSync(file)) throw new StartupError(`${file} exists already. Choose another name.`);
  const draft = `${file}.${process.pid}.partial`;
  try {
    const unlock = tryLock(folder);
    // A running server has checked the log, and is changing it.
    unlock?.();
    if (unlock) inspectLog(source);
    copyChecked(source, draft);
    putInPlace(draft, file);
    return sizeOf(file);
  } catch (error) {
    if (existsSync(draft)) rmSync(draft);
    throw new StartupError(
      error instanceof DamageError
        ? `${error.message}. No backup was made. Keep the earlier ones.`
        : `Cannot back up ${source} to ${file}: ${messageOf(error)}. No backup was made.`,
    );
  }
}

/** Loads the copy as a server would, so that a backup that no server could open is refused now. */
function prepare(staging: string, demo: Services['demoDescription']): Omit<Restored, 'keptIn'> {
  const database = Database.open(staging);
  try {
    const { clusters, accounts } = loadServices(database, demo);
    // Somebody who has signed out since the backup must not be signed in again.
    accounts.endAllSessions();
    database.foldLog();
    return { clusters: clusters.all().length, accounts: accounts.list().length };
  } finally {
    database.close();
  }
}

function setAside(folder: string): string | undefined {
  const present = filesOf(databaseIn(folder)).filter((file) => existsSync(file));
  if (present.length === 0) return undefined;
  const keptIn = mkdtempSync(join(folder, `replaced-${new Date().toISOString().slice(0, 19).replaceAll(':', '')}-`));
  for (const file of present) renameSync(file, join(keptIn, basename(file)));
  return keptIn;
}

export function restore(folder: string, file: string, demo: Services['demoDescription']): Restored {
  if (!existsSync(file)) throw new StartupError(`There is no file ${file}.`);
  const staging = stagingIn(folder);
  let unlock: (() => void) | undefined;
  try {
    unlock = lockFolder(folder);
    const contents = stage(file, staging, demo);
    const keptIn = setAside(folder);
    putInPlace(databaseIn(staging), databaseIn(folder));
    rmSync(staging, { recursive: true });
    return { ...contents, keptIn };
  } catch (error) {
    throw cannotOpen(folder, error);
  } finally {
    unlock?.();
  }
}

function stage(file: string, staging: string, demo: Services['demoDescription']): Omit<Restored, 'keptIn'> {
  try {
    rmSync(staging, { recursive: true, force: true });
    mkdirSync(staging);
    inspectLog(file);
    copyChecked(file, databaseIn(staging));
    return prepare(staging, demo);
  } catch (error) {
    rmSync(staging, { recursive: true, force: true });
    const cause = messageOf(error).replace(databaseIn(staging), file).replace(/\.$/, '');
    throw new StartupError(`Cannot restore ${file}: ${cause}. Nothing was changed.`);
  }
}
