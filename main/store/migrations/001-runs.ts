/** Runs and settings. Each BLOB is a record of core/benchmark, in CBOR. */
export const runs = `
  CREATE TABLE runs (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    name TEXT NOT NULL,
    note TEXT NOT NULL DEFAULT '',
    kind TEXT NOT NULL,
    status TEXT NOT NULL,
    created_at TEXT NOT NULL,
    deleted_at TEXT,
    case_count INTEGER NOT NULL DEFAULT 0,
    cases_done INTEGER NOT NULL DEFAULT 0,
    result_count INTEGER NOT NULL DEFAULT 0
  ) STRICT;

  CREATE TABLE plans (
    run_id INTEGER PRIMARY KEY REFERENCES runs ON DELETE CASCADE,
    plan BLOB NOT NULL
  ) STRICT;

  CREATE TABLE datasets (
    id INTEGER PRIMARY KEY,
    run_id INTEGER NOT NULL REFERENCES runs ON DELETE CASCADE,
    label TEXT NOT NULL,
    head BLOB NOT NULL
  ) STRICT;
  CREATE INDEX datasets_by_run ON datasets (run_id);

  CREATE TABLE problems (
    id INTEGER PRIMARY KEY,
    dataset_id INTEGER NOT NULL REFERENCES datasets ON DELETE CASCADE,
    name TEXT NOT NULL,
    record BLOB NOT NULL,
    start_curve BLOB,
    verbatim BLOB,
    UNIQUE (dataset_id, name)
  ) STRICT;

  -- position is the case's place in the plan, so the order does not depend on which worker was first.
  CREATE TABLE results (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    dataset_id INTEGER NOT NULL REFERENCES datasets ON DELETE CASCADE,
    position INTEGER NOT NULL,
    part INTEGER NOT NULL,
    summary BLOB NOT NULL,
    UNIQUE (dataset_id, position, part)
  ) STRICT;

  -- Apart from results, so that opening a run does not read its curves.
  CREATE TABLE details (
    result_id INTEGER PRIMARY KEY REFERENCES results ON DELETE CASCADE,
    detail BLOB NOT NULL
  ) STRICT;

  CREATE TABLE settings (key TEXT PRIMARY KEY, value BLOB NOT NULL) STRICT;
`;
