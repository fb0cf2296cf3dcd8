/**
 * The loop that the least-squares methods share. A method is a rule for the next step; when to stop, and
 * whether the end is a minimum, is decided here in the same way for all.
 */
import type { Solution, Task } from '../minimizer.ts';
import type { StopReason } from '../stop-reasons.ts';
import { Search } from './search.ts';
import { Verdict } from './verdict.ts';

export interface StepRule {
  /** May move the search to a better start. */
  prepare?(): void;
  /** Starts afresh at the search's point, the first time or when the last attempt has stalled. */
  reset?(afterStall: boolean): void;
  /** Moves the search to a point of lower cost. Returns false if it finds none. */
  advance(): boolean;
}

export type StepRuleClass = new (search: Search) => StepRule;

type Limits = Pick<Task, 'maxIterations' | 'onIteration'>;

const MOST_ITERATIONS = 2000;
/**
 * The fit ends when a Gauss-Newton step would lower the cost by less than this share.
 * That leaves each parameter within 1e-8 √(m - n) standard errors of the minimum.
 */
const TOLERANCE = 1e-16;
const NEARLY_THERE = 1e-13;
const UNDERFLOWING_COST = 1e-280;

export function solverOf(Rule: StepRuleClass): (task: Task) => Solution {
  return (task) => {
    const search = new Search(task.objective, task.bounds);
    search.moveTo(task.start);
    return descend(search, new Rule(search), task);
  };
}

/** Runs from the search's point until it is a minimum or nothing more can be done. */
export function descend(search: Search, rule: StepRule, limits: Limits): Solution {
  const { maxIterations = MOST_ITERATIONS, onIteration } = limits;
  let iterations = 0;
  const end = (stop: StopReason): Solution => ({ params: search.x.slice(), stop, iterations });
  if (maxIterations > 0) rule.prepare?.();
  if (search.cost === Infinity) return end('non-finite-start');

  const verdict = new Verdict(search);
  let isFresh = true;
  let lastPromise = Infinity;
  for (;;) {
    if (search.cost < UNDERFLOWING_COST) return end('zero-cost');
    if (!search.linearise()) return end('non-finite-derivative');
    verdict.growth.observe();
    if (isFresh) rule.reset?.(false);
    isFresh = false;

    const promise = search.subproblem.newtonDrop();
    const isFine = promise <= search.costNoise;
    let isLevel = promise <= TOLERANCE * search.cost;
    if (!isLevel && iterations >= maxIterations) return end('iteration-limit');
    let moved = !isLevel && (isFine ? promise < lastPromise && takeFineStep(search) : rule.advance());
    // At the pace of the last step this one has reached the tolerance, which spares a Jacobian.
    if (moved && promise <= NEARLY_THERE * search.cost && lastPromise < Infinity) {
      isLevel = (promise / lastPromise) * promise <= TOLERANCE * search.cost;
      moved = !isLevel;
    }
    lastPromise = promise;
    if (!moved && !isLevel && verdict.deservesRetry()) {
      rule.reset?.(true);
      moved = rule.advance();
    }
    if (!moved) {
      const stop = verdict.judge(isLevel);
      if (stop) return end(stop);
      if (iterations >= maxIterations) return end('iteration-limit');
      isFresh = true;
      lastPromise = Infinity;
    }
    iterations++;
    if (onIteration?.(search.x, search.cost)) return end('stopped-by-caller');
  }
}

/**
 * Near a minimum the cost stops changing before the parameters do. From there on, Gauss-Newton steps are
 * taken for as long as they keep shrinking and the cost rises by no more than rounding.
 */
function takeFineStep(search: Search): boolean {
  search.aimAtModelMinimum();
  if (!search.placeTrial() || search.evaluateTrial() > search.cost + search.costNoise) return false;
  search.accept();
  return true;
}

/** Carries a linearised search that has ended at a minimum on to the limit of rounding. */
export function polish(search: Search, mostSteps: number): void {
  let lastPromise = Infinity;
  for (let steps = 0; steps < mostSteps; steps++) {
    const promise = search.subproblem.newtonDrop();
    if (promise > search.costNoise || promise >= lastPromise) return;
    if (!takeFineStep(search) || !search.linearise()) return;
    lastPromise = promise;
  }
}
