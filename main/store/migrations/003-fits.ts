export const fits = `
CREATE TABLE fits (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  name TEXT NOT NULL,
  note TEXT NOT NULL DEFAULT '',
  kind TEXT NOT NULL,
  model TEXT NOT NULL,
  summary TEXT NOT NULL,
  success INTEGER NOT NULL,
  created_at TEXT NOT NULL,
  deleted_at TEXT
) STRICT;

-- Apart, so that listing and renaming never touch the data. A study is CBOR.
CREATE TABLE fit_studies (
  fit_id INTEGER PRIMARY KEY REFERENCES fits (id) ON DELETE CASCADE,
  study BLOB NOT NULL
) STRICT;
`;
