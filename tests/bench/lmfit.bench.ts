/**
 * Fitbench beside Debian's lmfit, both with Levenberg-Marquardt, on the same data from the same starts.
 * One case is a peak on a line (5 parameters, 201 points) with profile intervals at 1, 2 and 3 standard
 * deviations. The other is a weighted series of 500 k by 200 lags, with standard errors for every row.
 * Each side's time is its fastest of several runs in a warm process, from the model's text or function to the
 * answers. The answers are compared too, so that speed is not bought with them.
 */
import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { fit, fitSeries } from '../../core/index.ts';
import { Random } from '../../core/random.ts';
import { bell, noisy } from '../support/fit-data.ts';
import { fastestOf, type Measurement, Unavailable } from './measurement.ts';

const curve = {
  ...noisy((x) => 5 * bell(x, 4, 0.7) + 1 + 0.2 * x, { points: 201, noise: 0.2 }),
  start: { h: 4, m: 3.7, s: 1, a: 0.5, b: 0.1 },
};

const random = new Random(1);
const k = Array.from({ length: 500 }, (_, row) => 0.5 + row / 150);
const x = Array.from({ length: 200 }, (_, i) => 0.005 * 1.045 ** i);
const truth = k.map((q) => x.map((lag) => 2 - 120 * Math.exp(-(q * q) / 6) * Math.expm1(-0.8 * q * q * lag)));
const series = {
  ...{ k, x, ref: 200, start: { A: 70, B: 2, Gamma: 2 } },
  y: truth.map((row) => row.map((value) => value * (1 + 0.02 * random.normal()))),
  e: truth.map((row) => row.map((value) => 0.02 * value)),
};
const [y, e] = [series.y, series.e].map((rows) => rows.map((row) => Float64Array.from(row)));

function intervals() {
  const found = fit('h*exp(-((x - m)/s)^2/2) + a + b*x', curve, { parameters: curve.start, minimizer: 'lm' });
  return found
    .intervals()
    .flatMap(({ intervals: levels }) => [
      ...levels.map(({ low }) => low).reverse(),
      ...levels.map(({ high }) => high),
    ]);
}

function rates() {
  const options = { ref: series.ref, parameters: series.start, useErrors: true, minimizer: 'lm' };
  const { rows } = fitSeries('simple_exponential', { k, x: Float64Array.from(x), y, e }, options);
  return rows.map(({ parameters }) => parameters.find(({ name }) => name === 'Gamma')!.value);
}

export default async function measure(): Promise<Measurement[]> {
  const peer = spawnSync('/usr/bin/python3', [join(import.meta.dirname, 'peers/lmfit_times.py')], {
    input: JSON.stringify({ curve, series }),
    encoding: 'utf8',
  });
  if (peer.error || peer.stderr.includes('ModuleNotFoundError')) throw new Unavailable('needs python3-lmfit');
  if (peer.status !== 0) throw new Error(peer.stderr);
  const theirs: Record<'intervals' | 'series', [seconds: number, answers: number[]]> = JSON.parse(
    peer.stdout,
  );
  const cases = [
    ['A fit with profile intervals', intervals, 200, theirs.intervals, 1e-3],
    ['A series of 500 k x 200 lags', rates, 20, theirs.series, 1e-4],
  ] as const;
  const measurements: Measurement[] = [];
  for (const [name, work, repeats, [seconds, answers], tolerance] of cases) {
    const ours = await fastestOf(repeats, work);
    const gap = Math.max(...work().map((value, i) => Math.abs(value / answers[i] - 1)));
    measurements.push(
      { name: `${name}: Fitbench`, value: 1000 * ours, unit: 'ms' },
      { name: `${name}: lmfit`, value: 1000 * seconds, unit: 'ms' },
      { name: `${name}: speed against lmfit`, value: seconds / ours, unit: 'x', atLeast: 30 },
      { name: `${name}: largest relative difference in the answers`, value: gap, atMost: tolerance },
    );
  }
  return measurements;
}
