import { describe, expect, it } from 'vitest';
import { nlls } from '../../../core/cost/nlls.ts';
import { modelObjective } from '../../../core/cost/model-objective.ts';
import { minimizers } from '../../../core/minimizers/index.ts';
import { STOP_REASONS } from '../../../core/minimizers/stop-reasons.ts';
import { buildModel } from '../../../core/models/kinds.ts';
import type { Model } from '../../../core/models/model.ts';
import { Random } from '../../../core/random.ts';
import { correctDigits, fitterOf, perturbed, reachesCertified } from '../../support/least-squares.ts';
import { nistProblems } from '../../support/nist.ts';

/** The same model with parameter j measured in units of 1/units[j], and its values in units of 1/yUnit. */
function inUnits(model: Model, units: number[], yUnit: number): Model {
  const original = (params: Float64Array) => params.map((value, j) => value / units[j]);
  return {
    parameterNames: model.parameterNames,
    linearParameters: model.linearParameters,
    bind(x) {
      const evaluator = model.bind(x);
      return {
        size: evaluator.size,
        values(params, out) {
          evaluator.values(original(params), out);
          for (let i = 0; i < out.length; i++) out[i] *= yUnit;
        },
        jacobian(params, out) {
          evaluator.jacobian!(original(params), out);
          for (let i = 0; i < out.length; i++) out[i] *= yUnit / units[Math.floor(i / evaluator.size)];
        },
      };
    },
  };
}

describe('the 54 NIST starts', () => {
  // With exact Jacobians and its tightest tolerances, SciPy 1.10 solves 53 with lm, 54 with trf and 46 with dogbox.
  it.each([
    ['auto', 10, 54],
    ['lm', 6, 54],
    ['lm-geodesic', 6, 53],
    ['lm-levenberg', 6, 52],
    ['lm-marquardt', 6, 52],
    ['trf', 6, 53],
    ['dogleg', 6, 50],
    ['varpro', 6, 52],
    ['gauss-newton', 6, 48],
    ['dfo-ls', 4, 49],
  ])('%s reaches %i digits from at least %i', (id, digits, least) => {
    const solved = nistProblems.flatMap((problem) => {
      const fit = fitterOf(problem, minimizers.get(id));
      return problem.starts
        .map((start) => fit(start))
        .filter(
          ({ params, stop }) => correctDigits(params, problem) >= digits && STOP_REASONS[stop].flag === 0,
        );
    });
    expect(solved.length).toBeGreaterThanOrEqual(least);
  });

  it.each([
    ['lm', 6],
    ['auto', 10],
  ])('%s finds the same in any units', (id, digits) => {
    const random = new Random(1);
    const anyUnit = () => 10 ** random.uniform(-18, 18);
    for (const problem of nistProblems) {
      const [units, yUnit] = [problem.parameterNames.map(anyUnit), anyUnit()];
      const model = inUnits(buildModel(problem.model), units, yUnit);
      const objective = modelObjective({
        model,
        x: problem.x,
        y: problem.y.map((y) => y * yUnit),
        cost: nlls,
      });
      const start = Float64Array.from(problem.starts[0], (value, j) => value * units[j]);
      const { params } = minimizers.get(id).solve({ objective, start, seed: 1 });
      const found = params.map((value, j) => value / units[j]);
      expect(correctDigits(found, problem), problem.name).toBeGreaterThanOrEqual(digits);
    }
  });

  it('auto reaches the certified sum of squares from nine in ten starts that are off by up to ten times', () => {
    const random = new Random(1);
    const outcomes = nistProblems.flatMap((problem) => {
      const fit = fitterOf(problem, minimizers.get('auto'));
      return [problem.starts[0], problem.certified.params].map((centre) =>
        reachesCertified(fit(perturbed(centre, random)).cost, problem),
      );
    });
    expect(outcomes.filter(Boolean).length / outcomes.length).toBeGreaterThanOrEqual(0.9);
  });
}, 60_000);
