import { ClusterState, type Commit } from '@vms-console/engine';
import { z } from 'zod';
import type { Database } from './database.ts';
import { DamageError, messageOf } from './failures.ts';

const ROWS_AT_ONCE = 2000;
/** Rows come as one JSON array, which is several times quicker than fetching and parsing each. */
const NEXT_ROWS = `SELECT '[' || group_concat(data) || ']' AS rows, max(key) AS last FROM
  (SELECT key, data FROM state_rows WHERE cluster = ? AND table_name = ? AND key > ? ORDER BY key LIMIT ${ROWS_AT_ONCE})`;
const batchSchema = z.object({ rows: z.string().nullable(), last: z.string().nullable() });

/** Keeps clusters' rows. */
export class ClusterStore {
  constructor(private readonly database: Database) {}

  names(): string[] {
    return this.database
      .all(z.object({ name: z.string() }), 'SELECT name FROM clusters ORDER BY name')
      .map(({ name }) => name);
  }

  create(name: string): void {
    this.database.run('INSERT INTO clusters (name) VALUES (?)', name);
  }

  overwrite(name: string, state: ClusterState): void {
    this.database.run('DELETE FROM state_rows WHERE cluster = ?', name);
    for (const table of state.allTables()) {
      for (const [key, row] of table.entries()) this.saveRow(name, table.name, key, row);
    }
  }

  copyRows(from: string, to: string): void {
    this.database.run(
      'INSERT INTO state_rows SELECT ?, table_name, key, data FROM state_rows WHERE cluster = ?',
      to,
      from,
    );
  }

  delete(name: string): void {
    this.database.write(() => this.database.run('DELETE FROM clusters WHERE name = ?', name));
  }

  loadState(name: string): ClusterState {
    const state = new ClusterState();
    for (const table of state.allTables()) {
      try {
        table.load(this.rowsOf(name, table.name));
      } catch (error) {
        if (error instanceof DamageError) throw error;
        throw new DamageError(this.database.file, `in the ${table.name} of the cluster ${name}: ${messageOf(error)}`);
      }
    }
    return state;
  }

  saveRows(name: string, rows: Commit['rows']): void {
    for (const { table, key, after } of rows) this.saveRow(name, table, key, after);
  }

  saveClock(name: string, { clock }: ClusterState): void {
    for (const [key, row] of clock.entries()) this.saveRow(name, clock.name, key, row);
  }

  private *rowsOf(cluster: string, table: string): Iterable<unknown> {
    for (let after = ''; ; ) {
      const [batch] = this.database.all(batchSchema, NEXT_ROWS, cluster, table, after);
      if (!batch?.rows || batch.last === null) return;
      const rows: unknown[] = JSON.parse(batch.rows);
      yield* rows;
      if (rows.length < ROWS_AT_ONCE) return;
      after = batch.last;
    }
  }

  private saveRow(cluster: string, table: string, key: string, row: object | undefined): void {
    if (row) this.database.run('REPLACE INTO state_rows VALUES (?, ?, ?, ?)', cluster, table, key, JSON.stringify(row));
    else
      this.database.run('DELETE FROM state_rows WHERE cluster = ? AND table_name = ? AND key = ?', cluster, table, key);
  }
}
