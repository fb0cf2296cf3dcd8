/**
 * Each SasView model beside Debian's sasmodels: one evaluation at its defaults on 255 q from 0.001 to 0.5 /Å,
 * in double precision on one core, the fastest of several. sasmodels' compiled kernel is called with its
 * arguments prepared, so its handling of parameters is not timed. The intensities must agree.
 */
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { defineBuiltIn, namesInFamily } from '../../core/models/library/index.ts';
import { fastestOf, type Measurement, Unavailable } from './measurement.ts';

const POINTS = 255;
const WARM_UP_MILLISECONDS = 60;

export default async function measure(): Promise<Measurement[]> {
  const q = Float64Array.from({ length: POINTS }, (_, i) => 0.001 + (0.499 * i) / (POINTS - 1));
  const models = namesInFamily('sasview');
  const peer = spawnSync('/usr/bin/python3', [join(import.meta.dirname, 'peers/sasmodels_times.py')], {
    input: JSON.stringify({ q: [...q], models }),
    env: { ...process.env, OMP_NUM_THREADS: '1', SAS_OPENCL: 'none' },
    encoding: 'utf8',
  });
  if (peer.status !== 0)
    throw new Unavailable(`sasmodels did not run: ${peer.stderr?.trim().split('\n').at(-1)}`);
  const theirs: Record<string, { seconds: number; intensity: number[] }> = JSON.parse(peer.stdout);

  const measurements: Measurement[] = [];
  let worst = 0;
  for (const name of models) {
    const definition = defineBuiltIn(`sasview.${name}`);
    const params = Float64Array.from(definition.parameters, ({ value }) => value);
    const evaluator = definition.build().bind([q]);
    const out = new Float64Array(POINTS);
    const evaluate = () => evaluator.values(params, out);
    evaluate();
    for (const began = performance.now(); performance.now() - began < WARM_UP_MILLISECONDS;) evaluate();
    const seconds = await fastestOf(7, evaluate);
    worst = Math.max(worst, ...out.map((value, i) => Math.abs(value / theirs[name].intensity[i] - 1)));
    const label = `${name} (${(seconds * 1e6).toFixed(0)} µs): speed over sasmodels`;
    measurements.push({ name: label, value: theirs[name].seconds / seconds, unit: 'x', atLeast: 1 });
  }
  return [...measurements, { name: 'Largest relative difference in intensity', value: worst, atMost: 1e-8 }];
}
