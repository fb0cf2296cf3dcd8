/**
 * Each SasView model beside Debian's sasmodels: one evaluation at its defaults on 255 q from 0.0005 to 0.5 /Å,
 * spaced evenly in log q as in SasView's examples, in double precision on one core, the fastest of several.
 * sasmodels' compiled kernel is called with its arguments prepared, so its handling of parameters is not timed.
 * The intensities must agree.
 */
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { defineBuiltIn, namesInFamily } from '../../core/models/library/index.ts';
import { fastestOf, type Measurement, Unavailable } from './measurement.ts';

const POINTS = 255;
const REPEATS = 7;
const WARM_UP_MILLISECONDS = 60;

export default async function measure(): Promise<Measurement[]> {
  const q = Float64Array.from({ length: POINTS }, (_, i) => 0.0005 * 1000 ** (i / (POINTS - 1)));
  const models = namesInFamily('sasview');
  const peer = spawnSync('/usr/bin/python3', [join(import.meta.dirname, 'peers/sasmodels_times.py')], {
    input: JSON.stringify({ q: [...q], repeats: REPEATS, cases: models.map((name) => [name, {}]) }),
    env: { ...process.env, OMP_NUM_THREADS: '1', SAS_OPENCL: 'none' },
    encoding: 'utf8',
  });
  if (peer.status !== 0)
    throw new Unavailable(`sasmodels did not run: ${peer.stderr?.trim().split('\n').at(-1)}`);
  const theirs: { seconds: number; intensity: number[] }[] = JSON.parse(peer.stdout);

  const measurements: Measurement[] = [];
  let worst = 0;
  for (const [k, name] of models.entries()) {
    const definition = defineBuiltIn(`sasview.${name}`);
    const params = Float64Array.from(definition.parameters, ({ value }) => value);
    const evaluator = definition.build().bind([q]);
    const out = new Float64Array(POINTS);
    const evaluate = () => evaluator.values(params, out);
    evaluate();
    for (const began = performance.now(); performance.now() - began < WARM_UP_MILLISECONDS;) evaluate();
    const seconds = await fastestOf(REPEATS, evaluate);
    worst = Math.max(worst, ...out.map((value, i) => Math.abs(value / theirs[k].intensity[i] - 1)));
    const label = `${name} (${(seconds * 1e6).toFixed(0)} µs): speed over sasmodels`;
    measurements.push({ name: label, value: theirs[k].seconds / seconds, unit: 'x', atLeast: 1 });
  }
  return [...measurements, { name: 'Largest relative difference in intensity', value: worst, atMost: 1e-8 }];
}
