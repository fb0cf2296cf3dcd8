/**
 * One fit of a noisy Gaussian on a background, at 100,000 and 1,000,000 points, from binding the points to the
 * answer, in processor time. Each turn has a process of its own, warmed up on 2,000 points, and the fastest counts.
 * The first fit at each size and its repeats are judged apart. Repeats favour the smaller fit, which gets its
 * memory back from the allocator and keeps it in the cache, while the larger asks the system for it anew.
 */
import { execFileSync } from 'node:child_process';
import { modelObjective } from '../../core/cost/model-objective.ts';
import { nlls } from '../../core/cost/nlls.ts';
import { minimizers } from '../../core/minimizers/index.ts';
import { formulaModel } from '../../core/models/formula.ts';
import { evaluateModel } from '../../core/models/model.ts';
import { Random } from '../../core/random.ts';
import type { Measurement } from './measurement.ts';

const TURNS = 3;
const TRUTH = [5, 4.5, 0.8, 1];

/** The seconds of each of several fits. */
function timeFits(id: string, points: number, count: number) {
  const model = formulaModel('a*exp(-((x-m)/s)^2/2)+c');
  const random = new Random(1);
  const x = [Float64Array.from({ length: points }, (_, i) => (10 * i) / points)];
  const y = evaluateModel(model, x, TRUTH).map((value) => value + 0.1 * random.normal());
  return Array.from({ length: count }, () => {
    const before = process.threadCpuUsage();
    const objective = modelObjective({ model, x, y, cost: nlls });
    const { params } = minimizers.get(id).solve({ objective, start: Float64Array.of(4, 5, 1, 0.5), seed: 1 });
    const { user, system } = process.threadCpuUsage(before);
    if (!TRUTH.every((value, j) => Math.abs(params[j] - value) < 0.05)) throw new Error('The fit is wrong.');
    return (user + system) / 1e6;
  });
}

function compare(id: string): Measurement[] {
  const [small, large] = [100_000, 1_000_000].map((points) => {
    const turns: number[][] = Array.from({ length: TURNS }, () =>
      JSON.parse(
        execFileSync(process.execPath, [import.meta.filename, id, String(points)], { encoding: 'utf8' }),
      ),
    );
    return { first: Math.min(...turns.map(([first]) => first)), repeat: Math.min(...turns.flat()) };
  });
  return [
    {
      name: `${id}: time of 1,000,000 points over 100,000`,
      value: large.first / small.first,
      unit: 'x',
      atMost: 12,
    },
    { name: '  when the fit is repeated', value: large.repeat / small.repeat, unit: 'x', atMost: 12 },
    { name: '  1,000,000 points', value: 1000 * large.first, unit: 'ms' },
  ];
}

export default function measure(): Measurement[] {
  return ['lm', 'auto'].flatMap(compare);
}

if (import.meta.main) {
  const [id, points] = process.argv.slice(2);
  timeFits(id, 2000, id === 'lm' ? 100 : 5);
  console.log(JSON.stringify(timeFits(id, Number(points), 3)));
}
