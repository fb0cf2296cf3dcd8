import { expect, it } from 'vitest';
import { modelObjective } from '../../core/cost/model-objective.ts';
import { nlls } from '../../core/cost/nlls.ts';
import { minimizers } from '../../core/minimizers/index.ts';
import { STOP_REASONS } from '../../core/minimizers/stop-reasons.ts';
import { formulaModel } from '../../core/models/formula.ts';
import type { Bounds } from '../../core/problem/problem.ts';
import { bestFoundCosts, challenge } from '../support/best-found.ts';
import { expectClose } from '../support/close.ts';
import { describeShared, readOracle, sharedPath } from '../support/shared.ts';

/** One quick problem of each kind. `npm run bench -- best-found` runs them all. */
const SAMPLE =
  /PALMER6C|spectrum_0|basic_multifit|EMU_73673|peak5|WISH17701_peak2|dab_x-ray|1D_sphere_neutron|CERI651A|SIF_GO|trig_noisy-fb\.|b2b_exp/;

describeShared('auto on reported and published problems', () => {
  const { cases } = readOracle('field-cases.json');

  function expectFieldCase(name: string, id: string, seed: number, bounds?: Bounds) {
    const { model, x, y, start, value, chisqr, rtol } = cases[name];
    const names = Object.keys(start);
    const data = { x: [Float64Array.from(x)], y: Float64Array.from(y) };
    const objective = modelObjective({ model: formulaModel(model, names), ...data, cost: nlls });
    const solution = minimizers
      .get(id)
      .solve({ objective, start: Float64Array.from(Object.values(start)), bounds, seed });
    const found = Object.keys(value).map((key) => solution.params[names.indexOf(key)]);
    expectClose([...found, objective.cost(solution.params)], [...Object.values<number>(value), chisqr], rtol);
    expect(STOP_REASONS[solution.stop].flag, solution.stop).toBe(0);
    return solution;
  }

  it.each(['lm', 'auto'])('%s fits a parameter near 1e-16, with and without a bound at 0', (id) => {
    expectFieldCase('tiny-parameter', id, 1);
    expectFieldCase('tiny-parameter', id, 1, {
      lower: [-Infinity, -Infinity, 0],
      upper: [Infinity, Infinity, Infinity],
    });
  });

  it.each([0, 1, 2, 3, 4, 5, 6, 7])(
    'reaches a step from ones with seed %i, and says that it is not determined',
    (seed) => {
      expect(expectFieldCase('step-from-ones', 'auto', seed).warnings).toEqual([
        expect.stringContaining('do not determine'),
      ]);
    },
  );

  const sample = bestFoundCosts(sharedPath()).filter(({ file }) => SAMPLE.test(file));
  it.each(sample)(
    'reaches the best known cost of $file',
    async (target) => {
      expect((await challenge(sharedPath(), target)).isReached).toBe(true);
    },
    30_000,
  );
});
