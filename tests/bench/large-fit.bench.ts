/**
 * One fit of a noisy Gaussian on a background, at 100,000 and 1,000,000 points, from binding the points to the
 * answer. The two sizes take turns, and the fastest turn of each counts.
 */
import { modelObjective } from '../../core/cost/model-objective.ts';
import { nlls } from '../../core/cost/nlls.ts';
import { auto } from '../../core/minimizers/auto/index.ts';
import { levenbergMarquardt } from '../../core/minimizers/least-squares/lm.ts';
import type { Minimizer } from '../../core/minimizers/minimizer.ts';
import { formulaModel } from '../../core/models/formula.ts';
import { evaluateModel } from '../../core/models/model.ts';
import { Random } from '../../core/random.ts';
import { fastestOf, type Measurement } from './measurement.ts';

const TURNS = 6;
const model = formulaModel('a*exp(-((x-m)/s)^2/2)+c');
const [truth, start] = [[5, 4.5, 0.8, 1], Float64Array.of(4, 5, 1, 0.5)];

function dataOf(points: number) {
  const random = new Random(1);
  const x = [Float64Array.from({ length: points }, (_, i) => (10 * i) / points)];
  return { x, y: evaluateModel(model, x, truth).map((value) => value + 0.1 * random.normal()) };
}

async function compare(minimizer: Minimizer): Promise<Measurement[]> {
  const sizes = [100_000, 1_000_000].map((points) => ({ ...dataOf(points), seconds: Infinity }));
  for (let turn = 0; turn < TURNS; turn++) {
    for (const size of sizes) {
      const fit = () => {
        const objective = modelObjective({ model, x: size.x, y: size.y, cost: nlls });
        const { params } = minimizer.solve({ objective, start, seed: 1 });
        if (!truth.every((value, j) => Math.abs(params[j] - value) < 0.01))
          throw new Error('The fit is wrong.');
      };
      size.seconds = Math.min(size.seconds, await fastestOf(1, fit));
    }
  }
  const [small, large] = sizes.map(({ seconds }) => seconds);
  return [
    {
      name: `${minimizer.id}: time of 1,000,000 points over 100,000`,
      value: large / small,
      unit: 'x',
      atMost: 12,
    },
    { name: '  1,000,000 points', value: 1000 * large, unit: 'ms' },
  ];
}

export default async function measure(): Promise<Measurement[]> {
  return [...(await compare(levenbergMarquardt)), ...(await compare(auto))];
}
