/**
 * The loop that the general methods share. A method runs until it can do no more; its end is then audited, and
 * if that is no minimum the method starts afresh there, with new scales, for as long as that helps.
 */
import type { Solution, Task } from '../minimizer.ts';
import type { StopReason } from '../stop-reasons.ts';
import { Audit } from './audit.ts';
import { Box } from './box.ts';
import { Landscape } from './landscape.ts';

export interface LocalMethod {
  /** Moves the landscape's point downhill, yielding after each iteration. */
  iterate(land: Landscape): Iterable<void>;
  /** What it means when `iterate` ends at a minimum. */
  readonly success: StopReason;
  readonly usesJacobian: boolean;
  /** The limit on iterations, for each parameter. */
  readonly iterationsEach: number;
}

/** A fresh start that lowers the cost by less than this share has not helped. */
const USEFUL_DROP = 1e-7;
const MOST_IDLE_ROUNDS = 3;
/** Scales go stale as the parameters travel, so no round may use more than this share of the usual limit. */
const LONGEST_ROUND = 0.2;

const DEGENERATE =
  'Some parameters have nearly the same effect at this minimum, so their values are poorly determined. If two terms have merged, another start may fit better.';

export const AIDED =
  'The method stalled on a saddle, plateau or level valley, and Levenberg-Marquardt steps took it off. This result is not the method’s alone.';

export function searchLocally(method: LocalMethod, task: Task): Solution {
  const usualLimit = method.iterationsEach * Math.max(task.start.length, 2);
  const { maxIterations = usualLimit, onIteration } = task;
  const box = new Box(task);
  let point = box.pointAt(task.start);
  let iterations = 0;
  if (point.cost === Infinity) return { params: point.params, stop: 'non-finite-start', iterations };
  const squares = task.objective.asLeastSquares();
  const audit = squares && new Audit(squares, point, task.bounds, method.usesJacobian);

  const end = (stop: StopReason, ...doubts: string[]): Solution => {
    const warnings = audit?.hasLentSteps ? [...doubts, AIDED] : doubts;
    return { params: point.params, stop, iterations, ...(warnings.length > 0 && { warnings }) };
  };
  const giveUp = (stop: StopReason): Solution => end(audit?.hasVanished(point.params) ? 'zero-cost' : stop);

  for (let idleRounds = 0; point.cost !== 0;) {
    const land = new Landscape(box, point);
    const steps = method.iterate(land)[Symbol.iterator]();
    const [costBefore, roundEnd] = [point.cost, iterations + LONGEST_ROUND * usualLimit];
    while (iterations < Math.min(maxIterations, roundEnd) && land.cost !== 0 && !steps.next().done) {
      iterations++;
      if (!onIteration) continue;
      point = land.point();
      if (onIteration(point.params, point.cost)) return end('stopped-by-caller');
    }
    point = land.point();
    if (point.cost === 0) break;
    if (iterations >= maxIterations && !audit?.isLevel(point.params)) return giveUp('iteration-limit');

    const hasHelped = costBefore - point.cost > USEFUL_DROP * Math.abs(costBefore);
    if (!audit) {
      if (hasHelped) continue;
      return end(method.success);
    }
    const finding = audit.examine(point.params);
    if (finding === 'degenerate-minimum') return end(method.success, DEGENERATE);
    if (typeof finding === 'string') return finding === 'minimum' ? end(method.success) : giveUp(finding);
    point = box.pointAt(finding);
    if (iterations >= maxIterations) return giveUp('iteration-limit');
    idleRounds = hasHelped ? 0 : idleRounds + 1;
    if (idleRounds >= MOST_IDLE_ROUNDS) return giveUp('no-progress');
  }
  return end('zero-cost');
}

/** The part of a minimizer's record that follows from its method. */
export function solvedBy(method: LocalMethod): { usesJacobian: boolean; solve(task: Task): Solution } {
  return { usesJacobian: method.usesJacobian, solve: (task) => searchLocally(method, task) };
}
