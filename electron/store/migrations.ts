/** Migration n takes a project from `user_version` n to n + 1. Released ones are never edited: append another. */
export const MIGRATIONS: readonly string[] = [
  `
  -- A log is 'importing' while it is written, 'staged' until the user accepts it, and 'discarded' until it is purged.
  CREATE TABLE logs (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    state TEXT NOT NULL CHECK (state IN ('importing', 'staged', 'ready', 'discarded')),
    owner TEXT NOT NULL,
    hash TEXT,
    info TEXT,
    earliest_time REAL NOT NULL DEFAULT 0
  ) STRICT;
  CREATE INDEX logs_by_hash ON logs (hash);

  -- One time axis: a table of columns, or the frames of one id on one bus.
  CREATE TABLE streams (
    id INTEGER PRIMARY KEY,
    log_id INTEGER NOT NULL REFERENCES logs,
    bus TEXT,
    can_id INTEGER,
    extended INTEGER NOT NULL DEFAULT 0,
    count INTEGER NOT NULL DEFAULT 0,
    span REAL NOT NULL DEFAULT 0,
    longest_step REAL NOT NULL DEFAULT 0,
    longest_payload INTEGER NOT NULL DEFAULT 0
  ) STRICT;
  CREATE INDEX streams_by_log ON streams (log_id);

  -- Numbers in blobs are little-endian float64. A frame is a flags byte, a length byte and its payload.
  CREATE TABLE time_chunks (
    id INTEGER PRIMARY KEY,
    stream_id INTEGER NOT NULL REFERENCES streams,
    min_time REAL NOT NULL,
    max_time REAL NOT NULL,
    times BLOB NOT NULL,
    frames BLOB
  ) STRICT;
  CREATE INDEX time_chunks_by_stream ON time_chunks (stream_id);

  CREATE TABLE channels (
    id INTEGER PRIMARY KEY,
    stream_id INTEGER NOT NULL REFERENCES streams,
    name TEXT NOT NULL DEFAULT '',
    unit TEXT NOT NULL DEFAULT '',
    labels TEXT,
    is_text INTEGER NOT NULL DEFAULT 0,
    count INTEGER NOT NULL DEFAULT 0
  ) STRICT;
  CREATE INDEX channels_by_stream ON channels (stream_id);

  -- One value for each time of its time chunk; float64 or packed. A chunk of empty cells is not stored.
  CREATE TABLE value_chunks (
    channel_id INTEGER NOT NULL REFERENCES channels,
    time_chunk_id INTEGER NOT NULL,
    min_value REAL,
    max_value REAL,
    samples BLOB NOT NULL,
    PRIMARY KEY (channel_id, time_chunk_id)
  ) STRICT;

  -- A DBC has an owner while it is only staged.
  CREATE TABLE dbcs (hash TEXT PRIMARY KEY, name TEXT NOT NULL, owner TEXT, content BLOB NOT NULL) STRICT;

  -- Everything that people type, as JSON. Revisions are only ever added; a null body is a removal.
  CREATE TABLE revisions (
    sequence INTEGER PRIMARY KEY,
    revision TEXT NOT NULL UNIQUE,
    parent TEXT,
    merged_parent TEXT,
    kind TEXT NOT NULL,
    id TEXT NOT NULL,
    saved_at TEXT NOT NULL,
    body TEXT
  ) STRICT;
  CREATE INDEX revisions_by_record ON revisions (kind, id);

  -- The revision that each record shows. It is disputed while a merge has left another that conflicts with it.
  CREATE TABLE records (
    kind TEXT NOT NULL,
    id TEXT NOT NULL,
    revision TEXT NOT NULL REFERENCES revisions (revision),
    disputed INTEGER NOT NULL DEFAULT 0,
    PRIMARY KEY (kind, id)
  ) STRICT;

  CREATE VIEW current_records AS
    SELECT records.rowid AS position, records.kind, records.id, revision, saved_at, body
    FROM records JOIN revisions USING (revision) WHERE body IS NOT NULL;

  -- A cache: any row can be deleted.
  CREATE TABLE results (slot TEXT PRIMARY KEY, inputs_hash TEXT NOT NULL, value TEXT NOT NULL) STRICT;
  `,
];
