/** Examples to try, made from known curves and seeded noise. */
import { Random } from '../../random.ts';
import type { Dataset, Setup } from './study.ts';

const range = (count: number, at: (i: number) => number): Float64Array =>
  Float64Array.from({ length: count }, (_, i) => at(i));
const bell = (x: number, center: number, sigma: number): number =>
  Math.exp(-(((x - center) / sigma) ** 2) / 2);

export function sampleOf(kind: Dataset['kind']): { dataset: Dataset; setup: Setup } {
  const random = new Random(7);
  const described = { xNames: [], notes: [] };
  if (kind === 'curve') {
    const x = range(161, (i) => 580 + i / 8);
    const truth = x.map(
      (at) => 120 - 1.5 * (at - 580) + 410 * bell(at, 588, 0.9) + 215 * bell(at, 591.4, 0.9),
    );
    const e = truth.map(Math.sqrt);
    const y = truth.map((value, i) => value + e[i] * random.normal());
    return {
      dataset: {
        ...described,
        kind,
        name: 'Sample doublet',
        labels: { x: 'Wavelength (nm)', y: 'Counts' },
        x: [x],
        y,
        e,
      },
      setup: {
        model: 'gaussian(prefix=p1_) + gaussian(prefix=p2_) + linear',
        parameters: [{ name: 'p2_sigma', expr: 'p1_sigma' }],
      },
    };
  }
  if (kind === 'series') {
    const k = range(24, (row) => 0.5 + row / 8);
    const x = range(50, (i) => 0.005 * 1.19 ** i);
    const truth = Array.from(k, (q) =>
      x.map((lag) => -100 * Math.exp(-q / 2) * Math.expm1(-0.8 * q * q * lag) + 2),
    );
    const e = truth.map((row) => row.map((value) => 0.03 * value));
    const y = truth.map((row, at) => row.map((value, i) => value + e[at][i] * random.normal()));
    return {
      dataset: {
        ...described,
        kind,
        name: 'Sample diffusion series',
        labels: { x: 'Lag (s)', y: 'Structure function' },
        series: { k, x, y, e },
      },
      setup: { model: 'ddm.simple_exponential', parameters: [], ref: 8, useErrors: true },
    };
  }
  const x = range(64, (i) => i);
  const y = range(400 * 64, (at) => {
    const row = Math.floor(at / 64);
    return 1 + 10 * bell(at % 64, 32 + 8 * Math.sin(row / 30), 4 + row / 200) + 0.4 * random.normal();
  });
  return {
    dataset: { ...described, kind, name: 'Sample drifting peak', labels: { x: 'Pixel', y: 'Signal' }, x, y },
    setup: { model: 'gaussian + constant', parameters: [] },
  };
}
