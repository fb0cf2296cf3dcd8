/** Solves a case with one of our minimizers, keeping warm-up apart from the timed repeats. */
import { mean, median } from '../analysis/statistics.ts';
import type { Minimizer, Solution, Task } from '../minimizers/minimizer.ts';
import { STOP_REASONS } from '../minimizers/stop-reasons.ts';
import type { PreparedCase } from './prepare.ts';
import type { Attempt } from './record.ts';

/** What the caller does round the timed repeats. */
export interface Instruments {
  warmedUp(): void;
  /** Runs `work`, which makes `repeats` solves, and tells the energy of one. It may call `solveAgain`. */
  meter(
    repeats: number,
    work: () => void,
    solveAgain: () => void,
  ): Pick<Attempt, 'energy' | 'energyEstimated'>;
}

/** About what V8 needs to optimise a minimizer. Without it, the first problems of a run would seem slow. */
const MINIMIZER_WARM_UP_MS = 40;
/** A longer fit is cut short in warm-up: its first iterations have compiled all that it uses. */
const LONGEST_WARM_UP_MS = 20;
/** Repeats do the same work, so a mean this far above their median shows that one was interrupted. */
const DISTURBED = 1.3;
/** An interruption lasts a millisecond or so, which matters only to a round of repeats shorter than this. */
const SHORT_ROUND_SECONDS = 0.005;
const MOST_ROUNDS = 3;

const warmedUpMs = new Map<string, number>();

export function timeCase(prepared: PreparedCase, minimizer: Minimizer, instruments: Instruments): Attempt {
  const { objective, startParams: start, bounds, seed, options } = prepared;
  const solve = (task: Task = { objective, start, bounds, seed }): Solution => {
    objective.reset();
    return minimizer.solve(task);
  };

  let solution: Solution;
  do {
    const began = performance.now();
    const onIteration = (): boolean => performance.now() - began > LONGEST_WARM_UP_MS;
    solution = solve({ objective, start, bounds, seed, onIteration });
    warmedUpMs.set(minimizer.id, (warmedUpMs.get(minimizer.id) ?? 0) + performance.now() - began);
  } while ((warmedUpMs.get(minimizer.id) ?? 0) < MINIMIZER_WARM_UP_MS);
  instruments.warmedUp();

  let runtimes: number[] = [];
  const repeatAll = (): void => {
    runtimes = [];
    while (runtimes.length < options.repeats) {
      const began = performance.now();
      solution = solve();
      runtimes.push((performance.now() - began) / 1000);
    }
  };
  let energy = instruments.meter(options.repeats, repeatAll, solve);
  for (let round = 1; round < MOST_ROUNDS && wasDisturbed(runtimes); round++)
    energy = instruments.meter(options.repeats, repeatAll, solve);
  const { params, iterations, warnings, posterior } = solution;
  const { flag, text } = STOP_REASONS[solution.stop];
  const { tally } = objective;
  return {
    ...{ params, iterations, warnings, posterior, flag, runtimes, ...energy },
    stopReason: text,
    evaluations: tally.evaluations,
    jacobianEvaluations: tally.jacobianEvaluations,
    history: tally.history(),
  };
}

function wasDisturbed(runtimes: number[]): boolean {
  const typical = median(runtimes);
  return typical * runtimes.length < SHORT_ROUND_SECONDS && mean(runtimes) > DISTURBED * typical;
}
