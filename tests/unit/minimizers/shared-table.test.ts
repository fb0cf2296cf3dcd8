/** What every minimizer of the registry must do. A new one is tried here without being named. */
import { describe, expect, it } from 'vitest';
import { costFunctions } from '../../../core/cost/index.ts';
import { minimizers } from '../../../core/minimizers/index.ts';
import { ALGORITHM_TYPES, type Minimizer, type Task } from '../../../core/minimizers/minimizer.ts';
import { STOP_REASONS } from '../../../core/minimizers/stop-reasons.ts';
import type { Model } from '../../../core/models/model.ts';
import { respectsBounds } from '../../../core/problem/problem.ts';
import { expectClose } from '../../support/close.ts';
import {
  BOUNDED_MINIMA,
  decay,
  type Fit,
  KNOWN_MINIMA,
  type KnownMinimum,
  NO_MINIMUM,
  objectiveOf,
  rosenbrock,
} from '../../support/known-minima.ts';

function run(minimizer: Minimizer, fit: Fit, options: Partial<Task> = {}) {
  let strays = 0;
  const watched = (model: Model): Model => ({
    ...model,
    bind(x) {
      const evaluator = model.bind(x);
      return {
        ...evaluator,
        values(params, out) {
          if (!respectsBounds(params, fit.bounds)) strays++;
          evaluator.values(params, out);
        },
      };
    },
  });
  const objective = objectiveOf(fit, fit.bounds && watched);
  const start = Float64Array.from(fit.start);
  const solution = minimizer.solve({ objective, start, bounds: fit.bounds, seed: 1, ...options });
  expect([...start]).toEqual(fit.start);
  expect(strays).toBe(0);
  const { flag } = STOP_REASONS[solution.stop];
  return { ...solution, flag, tally: { ...objective.tally }, cost: objective.cost(solution.params) };
}

function canTry({ types, supportsBounds }: Minimizer, { cost = 'nlls', bounds }: Fit) {
  return (supportsBounds || !bounds) && (types.includes('general') || costFunctions.get(cost).leastSquares);
}

function expectKnownMinimum(minimizer: Minimizer, fit: KnownMinimum) {
  const { params, cost, flag, stop } = run(minimizer, fit);
  if (flag !== 0 && fit.beyond?.includes(minimizer.id)) return;
  if (fit.params) expectClose(params, fit.params, 1e-4, fit.params.includes(0) ? 1e-5 : 0);
  if (fit.costs) expectClose(cost, fit.costs.find((lowest) => cost < lowest + 1) ?? NaN, 1e-7, 1e-14);
  expect(respectsBounds(params, fit.bounds)).toBe(true);
  expect(flag, stop).toBe(0);
}

describe.each(minimizers.all())('$id', (minimizer) => {
  const isSampler = minimizer.types.includes('MCMC');
  const isRandom = isSampler || minimizer.types.includes('global_optimization');
  const easy = {
    name: 'a decay',
    ...decay,
    start: [2, 1.5],
    cost: 'loglike_nlls',
    e: decay.x.map(() => 0.05),
  };
  const within = <T extends Fit>(fits: T[]) => fits.filter((fit) => canTry(minimizer, fit));

  it('describes itself', () => {
    expect(minimizer.advice).toMatch(/^[A-Z].+\.$/);
    expect(minimizer.types.length).toBeGreaterThan(0);
    expect(ALGORITHM_TYPES).toEqual(expect.arrayContaining([...minimizer.types]));
    expect(minimizer.types.includes('deriv_free')).toBe(!minimizer.usesJacobian);
  });

  // A sampler's success is a posterior, which only the cases with a likelihood and one clear peak have.
  const known = isSampler
    ? [
        easy,
        ...BOUNDED_MINIMA.filter(({ cost }) => !cost).map((fit) => ({
          ...fit,
          cost: 'loglike_nlls',
          e: fit.x.map(() => 0.3),
        })),
      ]
    : within([...KNOWN_MINIMA, ...BOUNDED_MINIMA]);
  it.each(known)('finds the minimum: $name', (fit) => expectKnownMinimum(minimizer, fit));

  it.each(within(NO_MINIMUM).filter(() => !isSampler))('claims no success: $name', (fit) => {
    const { flag, stop, cost } = run(minimizer, fit);
    expect(flag, stop).not.toBe(0);
    expect(cost).toBeLessThanOrEqual(objectiveOf(fit).cost(Float64Array.from(fit.start)));
  });

  it.each([
    { name: 'a model that is NaN everywhere', formula: 'sqrt(-1 - a^2) + b' },
    { name: 'a model that is infinite everywhere', formula: 'a + b + 1/x' },
  ])('gives flag 3 for $name', (change) => {
    expect(run(minimizer, { ...easy, ...change }).stop).toBe('non-finite-start');
  });

  it.each([
    { name: 'outside the domain', formula: 'b > 1 ? log(-1) : a*exp(-b*x)' },
    { name: 'that is NaN', start: [1, NaN] },
    { name: 'that is infinite', start: [1, Infinity] },
  ])('recovers from a start $name, or gives flag 3', (change) => {
    const { stop, params } = run(minimizer, { ...easy, ...change });
    if (stop !== 'non-finite-start') expectClose(params, decay.params, 1e-4);
  });

  it('stops at the iteration limit', () => {
    const { iterations, flag } = run(
      minimizer,
      { name: '', ...rosenbrock, formula: `(${rosenbrock.formula})^3 + x` },
      { maxIterations: 1 },
    );
    expect({ iterations, flag }).toEqual({ iterations: 1, flag: 1 });
  });

  it('tells the caller of each point and its cost, and stops when told to', () => {
    const judge = objectiveOf(easy);
    let calls = 0;
    const onIteration = (params: Float64Array, cost: number) => {
      expectClose(cost, judge.cost(params), 1e-9);
      return ++calls === 2;
    };
    expect(run(minimizer, easy, { onIteration }).stop).toBe('stopped-by-caller');
    expect(calls).toBe(2);
  });

  it('does the same again with the same seed, and uses only the derivatives that it declares', () => {
    const first = run(minimizer, easy);
    expect(run(minimizer, easy)).toEqual(first);
    expect(first.tally.jacobianEvaluations > 0).toBe(minimizer.usesJacobian);
    expect(first.tally.hessianEvaluations > 0).toBe(minimizer.usesHessian);

    const other = run(minimizer, easy, { seed: 2 });
    expectClose(other.params, decay.params, 1e-4);
    if (isRandom) expect(other).not.toEqual(first);
  });
});
