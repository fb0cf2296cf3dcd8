/**
 * No minimizer claims success off a minimum, on NIST's 54 starts. A claim short of the certified cost must be a
 * local minimum: exact derivatives show no slope and no downward curvature there, and no nearby point is lower.
 */
import { describe, expect, it } from 'vitest';
import { modelObjective } from '../../../core/cost/model-objective.ts';
import { nlls } from '../../../core/cost/nlls.ts';
import type { Objective } from '../../../core/cost/objective.ts';
import { symmetricEigen } from '../../../core/linalg/eigen.ts';
import { minimizers } from '../../../core/minimizers/index.ts';
import { STOP_REASONS } from '../../../core/minimizers/stop-reasons.ts';
import { buildModel } from '../../../core/models/kinds.ts';
import type { Bounds } from '../../../core/problem/problem.ts';
import { boxAround } from '../../support/box-around.ts';
import { nistProblems } from '../../support/nist.ts';

const objectives = nistProblems.map(({ model, x, y }) =>
  modelObjective({ model: buildModel(model), x, y, cost: nlls }),
);

/** The fewest of the 54 that each must solve. Those not named must solve 45. */
const AT_LEAST = new Map([
  ['steepest-descent', 18],
  ['gauss-newton', 35],
  ['cg-fr', 40],
  ['cg-pr', 40],
  ['powell', 40],
]);

function isLocalMinimum(objective: Objective, params: Float64Array, bounds?: Bounds) {
  const n = params.length;
  const [gradient, H] = [new Float64Array(n), new Float64Array(n * n)];
  const cost = objective.cost(params);
  objective.gradient(params, gradient);
  objective.hessian(params, H);
  gradient.forEach((slope, j) => {
    if (params[j] !== (slope > 0 ? bounds?.lower[j] : bounds?.upper[j])) return;
    // Pressed against a bound, a parameter is as if in an infinitely steep well.
    H[j * n + j] = 1e200;
  });
  const scales = params.map((_, j) => 1 / Math.sqrt(H[j * n + j]));
  const { values, vectors } = symmetricEigen(
    H.map((value, at) => value * scales[at % n] * scales[Math.floor(at / n)]),
    n,
  );
  const isLevel = gradient.every((slope, j) => (slope * scales[j]) ** 2 < 1e-7 * cost);
  const staysHigher = (k: number, length: number) =>
    !(
      objective.cost(params.map((p, j) => p + length * Math.sqrt(cost) * scales[j] * vectors[k * n + j])) <
      cost * (1 - 1e-7)
    );
  return (
    isLevel &&
    values[0] > -1e-7 &&
    values.every((_, k) => [0.01, -0.01, 0.1, -0.1].every((length) => staysHigher(k, length)))
  );
}

describe('on the NIST starts', () => {
  // A sampler's flag is about its chains, not about a minimum.
  it.each(minimizers.all().filter(({ types }) => !types.includes('MCMC')))(
    '$id is truthful',
    { timeout: 120_000 },
    (minimizer) => {
      const falseClaims: string[] = [];
      let [tried, solved] = [0, 0];
      nistProblems.forEach(({ name, starts, certified }, at) => {
        const objective = objectives[at];
        for (const [k, start] of starts.entries()) {
          // Without bounds, the global methods would spend most of the suite's time on the largest problems.
          const isBoxed = minimizer.types.includes('global_optimization') && start.length > 5;
          const bounds = isBoxed ? boxAround(start, certified.params) : undefined;
          const { params, stop } = minimizer.solve({
            objective,
            start: Float64Array.from(start),
            bounds,
            seed: 1,
          });
          tried++;
          if (objective.cost(params) <= certified.sumOfSquares * (1 + 1e-6) + 1e-20) solved++;
          else if (STOP_REASONS[stop].flag === 0 && !isLocalMinimum(objective, params, bounds))
            falseClaims.push(`${name} ${k + 1}: ${stop}`);
        }
      });
      expect(falseClaims).toEqual([]);
      expect(tried).toBe(54);
      expect(solved).toBeGreaterThanOrEqual(AT_LEAST.get(minimizer.id) ?? 45);
    },
  );
});
