/**
 * Migration n is entry n - 1, and SQLite's user_version is the number of the last one applied.
 * A released entry is never edited. A change to the shape of the engine's rows needs an entry too.
 */
export const MIGRATIONS: readonly string[] = [
  `
  CREATE TABLE accounts (
    username TEXT PRIMARY KEY,
    role TEXT NOT NULL,
    vms_user TEXT NOT NULL,
    password_hash TEXT NOT NULL
  );
  CREATE TABLE sessions (
    token_hash TEXT PRIMARY KEY,
    username TEXT NOT NULL REFERENCES accounts ON DELETE CASCADE,
    expires_at INTEGER NOT NULL
  );
  CREATE TABLE api_tokens (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    token_hash TEXT NOT NULL UNIQUE,
    username TEXT NOT NULL REFERENCES accounts ON DELETE CASCADE,
    name TEXT NOT NULL,
    role TEXT NOT NULL,
    created_at TEXT NOT NULL,
    expires_at TEXT
  );
  CREATE TABLE clusters (name TEXT PRIMARY KEY, forgotten_changes INTEGER NOT NULL DEFAULT 0);
  CREATE TABLE state_rows (
    cluster TEXT NOT NULL REFERENCES clusters ON DELETE CASCADE,
    table_name TEXT NOT NULL,
    key TEXT NOT NULL,
    data TEXT NOT NULL,
    PRIMARY KEY (cluster, table_name, key)
  ) WITHOUT ROWID;
  CREATE TABLE changes (
    cluster TEXT NOT NULL REFERENCES clusters ON DELETE CASCADE,
    id INTEGER NOT NULL,
    time INTEGER NOT NULL,
    operation TEXT NOT NULL,
    account TEXT,
    search_text TEXT NOT NULL,
    entry TEXT NOT NULL,
    PRIMARY KEY (cluster, id)
  ) WITHOUT ROWID;
  CREATE INDEX changes_by_time ON changes (cluster, time);
  CREATE INDEX changes_by_jobs ON changes (cluster, id, time) WHERE account IS NULL;
  CREATE TABLE history_blocks (id INTEGER PRIMARY KEY AUTOINCREMENT, data BLOB NOT NULL);
  CREATE TABLE monitor_history (
    cluster TEXT NOT NULL REFERENCES clusters ON DELETE CASCADE,
    node TEXT NOT NULL,
    tier INTEGER NOT NULL,
    place INTEGER NOT NULL,
    block INTEGER NOT NULL REFERENCES history_blocks,
    PRIMARY KEY (cluster, tier, node, place)
  ) WITHOUT ROWID;
  CREATE INDEX monitor_history_by_block ON monitor_history (block);
  CREATE TRIGGER unused_history_block AFTER DELETE ON monitor_history
  WHEN NOT EXISTS (SELECT 1 FROM monitor_history WHERE block = old.block)
  BEGIN DELETE FROM history_blocks WHERE id = old.block; END;
  CREATE TABLE monitor_layouts (
    cluster TEXT NOT NULL REFERENCES clusters ON DELETE CASCADE,
    name TEXT NOT NULL,
    layout TEXT NOT NULL,
    PRIMARY KEY (cluster, name)
  );
  CREATE TABLE origins (
    cluster TEXT PRIMARY KEY REFERENCES clusters ON DELETE CASCADE,
    parent TEXT,
    scenario TEXT,
    time INTEGER NOT NULL,
    spans TEXT NOT NULL,
    resumed_after INTEGER NOT NULL,
    state BLOB NOT NULL
  );
  CREATE TABLE snapshots (
    cluster TEXT NOT NULL REFERENCES clusters ON DELETE CASCADE,
    name TEXT NOT NULL,
    facts TEXT NOT NULL,
    spans TEXT NOT NULL,
    state TEXT NOT NULL,
    UNIQUE (cluster, name)
  );
  CREATE TABLE recordings (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    cluster TEXT NOT NULL REFERENCES clusters ON DELETE CASCADE,
    facts TEXT NOT NULL,
    times BLOB NOT NULL,
    complete INTEGER NOT NULL
  );
  CREATE TABLE recording_series (
    recording INTEGER NOT NULL REFERENCES recordings ON DELETE CASCADE,
    position INTEGER NOT NULL,
    summary TEXT NOT NULL,
    samples BLOB NOT NULL,
    PRIMARY KEY (recording, position)
  );
  `,
];
