/** Keeps the workers fed with runs' cases, and stores each result as it arrives. */
import { randomUUID } from 'node:crypto';
import { setMaxListeners } from 'node:events';
import { casesOf, type Plan } from '../../core/benchmark/plan.ts';
import { caseInput } from '../../core/benchmark/prepare.ts';
import type { Origin } from '../../core/benchmark/results.ts';
import { InputError, messageOf } from '../../core/errors.ts';
import { describeMachine, runtimeVersions } from '../environment.ts';
import type { Software } from '../external/software.ts';
import type { Pool } from '../pool/pool.ts';
import type { RunInfo, RunStatus } from '../store/run-info.ts';
import type { RunWriter } from '../store/run-writer.ts';
import type { Store } from '../store/store.ts';
import { runGuarded } from './guarded-case.ts';

export interface RunProgress {
  runId: number;
  status: RunStatus;
  /** Cases, of which a joint fit is one. */
  done: number;
  total: number;
  /** Why the run stopped, if it was not cancelled. */
  error?: string;
}

const PROGRESS_INTERVAL_MS = 100;
/** For this long one core is left to V8's optimising compiler, which would otherwise interrupt timed fits. */
const SPARE_CORE_MS = 1500;

export class Runner {
  readonly #store: Store;
  readonly #software: Software;
  readonly #pool: Pool;
  readonly #notify: (progress: RunProgress) => void;
  readonly #active = new Map<number, { stop: AbortController; ended: Promise<void> }>();

  constructor(store: Store, software: Software, pool: Pool, notify: (progress: RunProgress) => void) {
    this.#store = store;
    this.#software = software;
    this.#pool = pool;
    this.#notify = notify;
  }

  start(plan: Plan, versions: Record<string, string>): RunInfo {
    const name = plan.options.name || plan.sets.map(({ label }) => label).join(', ');
    return this.#launch(this.#store.beginRun(name, plan, originOf(name, plan, versions)));
  }

  /** Runs the cases that have no result yet. */
  resume(runId: number, plan: Plan, versions: Record<string, string>): RunInfo {
    const { name } = this.#store.runs.get(runId);
    return this.#launch(this.#store.continueRun(runId, plan, originOf(name, plan, versions)));
  }

  async cancel(runId: number): Promise<void> {
    const active = this.#active.get(runId);
    if (!active && this.#store.runs.get(runId).status === 'running') {
      throw new InputError(`Run ${runId} belongs to another Fitbench process. Cancel it there.`);
    }
    active?.stop.abort();
    await active?.ended.catch(() => undefined);
  }

  /** Resolves when the run has finished or was cancelled, and rejects if a result could not be stored. */
  async wait(runId: number): Promise<void> {
    await this.#active.get(runId)?.ended;
  }

  async close(): Promise<void> {
    await Promise.all([...this.#active.keys()].map((runId) => this.cancel(runId)));
  }

  #launch(writer: RunWriter): RunInfo {
    const stop = new AbortController();
    setMaxListeners(0, stop.signal);
    const ended = this.#feed(writer, stop).finally(() => this.#active.delete(writer.runId));
    // The window hears of a failure through the last progress event, and need not wait for the run.
    ended.catch(() => undefined);
    this.#active.set(writer.runId, { stop, ended });
    return this.#store.runs.get(writer.runId);
  }

  async #feed(writer: RunWriter, stop: AbortController): Promise<void> {
    const { plan, runId, total } = writer;
    const notify = (status: RunStatus, error?: string): void =>
      this.#notify({ runId, status, done: writer.done, total, error });
    const ticker = setInterval(() => notify('running'), PROGRESS_INTERVAL_MS);
    const cases = casesOf(plan);
    const key = randomUUID();
    const runCase = this.#software.runCase.bind(this.#software);
    let failure: unknown;

    // One loop per thread draws from the shared generator, so that no more cases exist than are running.
    const drawCases = async (): Promise<void> => {
      for (let next = cases.next(); !next.done && !stop.signal.aborted; next = cases.next()) {
        const { set, problem, start, column } = next.value;
        if (writer.has(next.value)) continue;
        const input = caseInput(plan.sets[set].problems[problem].problem, start, column, plan.options);
        const modelKey = `${key} ${set} ${problem}`;
        writer.add(next.value, await runGuarded(runCase, { ...input, modelKey }, stop.signal));
      }
    };
    const onFailure = (error: unknown): void => {
      if (!stop.signal.aborted) failure = this.#store.explain(error);
      stop.abort();
    };
    const { size, fillsMachine } = this.#pool;
    const spare = fillsMachine && size > 1;
    const loops = Array.from({ length: spare ? size - 1 : size }, () => drawCases().catch(onFailure));
    const lastLoop = spare
      ? setTimeout(() => loops.push(drawCases().catch(onFailure)), SPARE_CORE_MS)
      : undefined;
    await Promise.all(loops);
    clearTimeout(lastLoop);
    // The last loop may have joined meanwhile.
    await Promise.all(loops);

    clearInterval(ticker);
    await this.#software.releaseIdle();
    notify(writer.finish(), failure ? messageOf(failure) : undefined);
    if (failure) throw failure;
  }
}

function originOf(name: string, { options }: Plan, versions: Record<string, string>): Origin {
  return {
    id: randomUUID(),
    name,
    createdAt: new Date().toISOString(),
    machine: describeMachine(),
    versions: { ...runtimeVersions(), ...versions },
    options,
  };
}
