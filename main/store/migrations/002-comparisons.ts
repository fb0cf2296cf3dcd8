/** Saved comparisons. They name runs without holding them: a deleted run can be restored, or be gone for good. */
export const comparisons = `
  CREATE TABLE comparisons (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    name TEXT NOT NULL,
    created_at TEXT NOT NULL,
    deleted_at TEXT,
    baseline_id INTEGER NOT NULL,
    -- A JSON list.
    run_ids TEXT NOT NULL,
    tolerance REAL NOT NULL,
    differences_only INTEGER NOT NULL
  ) STRICT;
`;
