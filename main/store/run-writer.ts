import type { Database } from 'better-sqlite3';
import { type Case, countCases, type Plan, startsOf } from '../../core/benchmark/plan.ts';
import type { Origin } from '../../core/benchmark/results.ts';
import { recordsOf } from '../../core/benchmark/rows.ts';
import { decode, encode } from '../../core/encoding.ts';
import { InputError } from '../../core/errors.ts';
import type { CaseOutcome } from '../pool/tasks/benchmark.ts';
import type { RunStatus } from './run-info.ts';
import { lockRun } from './run-lock.ts';
import { type DatasetHead, runRows } from './run-rows.ts';

/** The one process's hold on a run that is being worked on. */
export interface RunWriter {
  readonly runId: number;
  readonly plan: Plan;
  readonly total: number;
  readonly done: number;
  has(planned: Case): boolean;
  add(planned: Case, outcome: CaseOutcome): void;
  /** Lets go of the run, and tells how it stands. */
  finish(): RunStatus;
}

export function beginRun(db: Database, home: string, name: string, plan: Plan, origin: Origin): RunWriter {
  const rows = runRows(db);
  const runId = db
    .transaction(() => {
      const id = rows.addRun({ name, kind: 'run', status: 'running', cases: countCases(plan), results: 0 });
      db.prepare('INSERT INTO plans VALUES (?, ?)').run(id, encode(plan));
      for (const { label, problems, usesErrors, leftOut, algorithmTypes } of plan.sets) {
        const head = { origins: [origin], incompatible: false, leftOut, algorithmTypes };
        const datasetId = rows.addDataset(id, label, head);
        for (const planned of problems) {
          for (const start of startsOf(planned)) {
            for (const record of recordsOf(planned.problem, start, usesErrors))
              rows.addProblem(datasetId, record);
          }
        }
      }
      return id;
    })
    .immediate();
  return continueRun(db, home, runId, plan, origin);
}

export function continueRun(
  db: Database,
  home: string,
  runId: number,
  plan: Plan,
  origin: Origin,
): RunWriter {
  const release = lockRun(home, runId);
  if (!release) throw new InputError(`Run ${runId} is still running.`);
  try {
    return openWriter(db, runId, plan, origin, release);
  } catch (error) {
    release(false);
    throw error;
  }
}

function openWriter(
  db: Database,
  runId: number,
  plan: Plan,
  origin: Origin,
  release: (runIsOver: boolean) => void,
): RunWriter {
  const datasets = db
    .prepare<[number], { id: number; head: Uint8Array }>(
      'SELECT id, head FROM datasets WHERE run_id = ? ORDER BY id',
    )
    .all(runId);
  const total = countCases(plan);
  const stored = new Uint8Array(total);
  const positions = db.prepare<[number], number>('SELECT position FROM results WHERE dataset_id = ?').pluck();
  for (const { id } of datasets) for (const position of positions.iterate(id)) stored[position] = 1;
  let done = stored.reduce((sum, flag) => sum + flag, 0);

  let originId = origin.id;
  db.transaction(() => {
    if (done === total) return;
    for (const { id, head } of datasets) {
      const { origins, ...rest } = decode<DatasetHead>(head);
      // A run resumed on another machine or version has results of two origins.
      const same = origins.find((earlier) => settingOf(earlier) === settingOf(origin));
      originId = same?.id ?? origin.id;
      if (same) continue;
      db.prepare('UPDATE datasets SET head = ? WHERE id = ?').run(
        encode({ ...rest, origins: [...origins, origin] }),
        id,
      );
    }
  }).immediate();

  const rows = runRows(db);
  const setCurve = db.prepare(
    'UPDATE problems SET start_curve = ? WHERE dataset_id = ? AND name = ? AND start_curve IS NULL',
  );
  // The last case marks the run finished in its own transaction, so no crash can come between the two.
  const count = db.prepare(`
    UPDATE runs SET result_count = result_count + ?, cases_done = cases_done + 1,
      status = iif(cases_done + 1 = case_count, 'finished', 'running')
    WHERE id = ?`);
  const add = db.transaction(({ set, index }: Case, { results, startingPoints }: CaseOutcome) => {
    results.forEach((result, part) => {
      rows.addResult(datasets[set].id, index, part, { ...result, origin: originId });
      if (startingPoints) setCurve.run(encode(startingPoints[part].curve), datasets[set].id, result.problem);
    });
    count.run(results.length, runId);
  });

  return {
    ...{ runId, plan, total },
    get done() {
      return done;
    },
    has: ({ index }) => stored[index] === 1,
    add(planned, outcome) {
      add.immediate(planned, outcome);
      done++;
    },
    finish() {
      release(done === total);
      return done === total ? 'finished' : 'interrupted';
    },
  };
}

const settingOf = ({ machine, versions }: Origin): string => JSON.stringify([machine, versions]);
