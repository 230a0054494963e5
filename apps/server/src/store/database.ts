import { existsSync } from 'node:fs';
import Sqlite from 'libsql';
import { type ZodType, z } from 'zod';
import { createDatabase, databaseIn, lockFolder } from './data-folder.ts';
import { DamageError, isCorruption, messageOf, StartupError, StorageError } from './failures.ts';
import { inspect, inspectLog } from './inspection.ts';
import { MIGRATIONS } from './migrations.ts';

type Value = string | number | null | Buffer;

/** libsql hands a blob back as a Buffer or an ArrayBuffer. This gives aligned bytes of its own either way. */
export const blobSchema = z
  .union([z.instanceof(Uint8Array), z.instanceof(ArrayBuffer).transform((bytes) => new Uint8Array(bytes))])
  .transform((bytes) => new Uint8Array(bytes).buffer);

export const asBlob = (values: Float32Array | Float64Array): Buffer =>
  Buffer.from(values.buffer, values.byteOffset, values.byteLength);

export const storedJson = <Data>(schema: ZodType<Data>): ZodType<Data> =>
  z
    .string()
    .transform((text): unknown => JSON.parse(text))
    .pipe(schema);

const LOG_BYTES_KEPT = 32 * 2 ** 20;

/** Connections to damaged files. Closing one, or letting it be collected, would fold its log into the file. */
const abandoned: Sqlite.Database[] = [];

export class Database {
  private readonly statements = new Map<string, Sqlite.Statement<[Value[]]>>();
  /** Why nothing more may be written. */
  private refusal: DamageError | StorageError | undefined;

  private constructor(
    readonly file: string,
    private readonly connection: Sqlite.Database,
    private readonly unlock: () => void,
  ) {}

  /** A damaged file is refused before anything can write to it. */
  static open(folder: string, migrations: readonly string[] = MIGRATIONS): Database {
    const file = databaseIn(folder);
    const unlock = lockFolder(folder);
    let database: Database | undefined;
    try {
      if (existsSync(file)) {
        inspectLog(file);
        inspect(file, 'quick_check');
      } else createDatabase(folder, migrations);
      database = new Database(file, new Sqlite(file), unlock);
      // FULL makes each commit wait for the disk, so that what was acknowledged survives a power cut.
      database.connection.exec('PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; PRAGMA foreign_keys = ON');
      // Otherwise the log stays as large as the largest transaction, and the next start after a kill reads it all.
      database.connection.exec(`PRAGMA journal_size_limit = ${LOG_BYTES_KEPT}`);
      database.migrate(migrations);
      return database;
    } catch (error) {
      if (database) database.abandon();
      else unlock();
      throw error;
    }
  }

  /** Returns the row id, if the statement inserted a row. */
  run(sql: string, ...values: Value[]): number {
    return Number(this.prepared(sql).run(values).lastInsertRowid);
  }

  all<Row>(schema: ZodType<Row>, sql: string, ...values: Value[]): Row[] {
    try {
      return this.prepared(sql)
        .all(values)
        .map((row) => schema.parse(row));
    } catch (error) {
      const isBadRow = error instanceof z.ZodError || error instanceof SyntaxError;
      throw isBadRow || isCorruption(error) ? this.damaged(error) : error;
    }
  }

  count(sql: string, ...values: Value[]): number {
    return this.all(z.object({ n: z.number().nullable() }), sql, ...values)[0]?.n ?? 0;
  }

  /** All of `work` is on disk when this returns, or none of it. */
  write<Result>(work: () => Result): Result {
    if (this.refusal) throw this.refusal;
    if (this.connection.inTransaction) return work();
    try {
      this.connection.exec('BEGIN IMMEDIATE');
      const result = work();
      this.connection.exec('COMMIT');
      return result;
    } catch (error) {
      if (this.connection.inTransaction) this.connection.exec('ROLLBACK');
      throw this.failedWrite(error);
    }
  }

  /** Moves what the write-ahead log holds into the database's own file. */
  foldLog(): void {
    this.connection.exec('PRAGMA wal_checkpoint(TRUNCATE)');
  }

  close(): void {
    if (this.refusal instanceof DamageError) {
      this.abandon();
      return;
    }
    try {
      this.foldLog();
    } catch {
      // The disk is full. The log stays beside the file, and loses nothing.
    }
    this.connection.close();
    this.release();
  }

  /** Gives up the folder and leaves its files as they are, provided that the process ends with `process.exit`. */
  abandon(): void {
    abandoned.push(this.connection);
    this.release();
  }

  private release(): void {
    // libsql aborts the process when a closed connection is asked about its transaction.
    this.refusal ??= new StorageError('the server is stopping');
    this.unlock();
  }

  /** Once SQLite has met a broken page, a write could spread the damage, so none is let through. */
  private damaged(error: unknown): DamageError {
    const damage = new DamageError(this.file, messageOf(error));
    if (isCorruption(error)) this.refusal = damage;
    return damage;
  }

  private failedWrite(error: unknown): unknown {
    if (isCorruption(error)) return this.damaged(error);
    return error instanceof Sqlite.SqliteError
      ? new StorageError(`cannot write to ${this.file} (${error.message})`)
      : error;
  }

  private prepared(sql: string): Sqlite.Statement<[Value[]]> {
    const statement = this.statements.get(sql) ?? this.connection.prepare<[Value[]]>(sql);
    this.statements.set(sql, statement);
    return statement;
  }

  private migrate(migrations: readonly string[]): void {
    const applied = this.count('SELECT user_version AS n FROM pragma_user_version');
    if (applied > migrations.length) {
      throw new StartupError(
        `The database is of version ${applied}, from a later release. This release reads up to version ${migrations.length}.`,
      );
    }
    migrations.slice(applied).forEach((sql, index) => {
      this.write(() => this.connection.exec(`${sql}; PRAGMA user_version = ${applied + index + 1}`));
    });
  }
}
