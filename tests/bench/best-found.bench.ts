/**
 * `auto` on FitBenchmarking's example problems, from their own starts and with weighted least squares, against the
 * lowest cost that SciPy's lm and trf reached. A cost within one part in a million counts as reached.
 */
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { bestFoundCosts, challenge } from '../support/best-found.ts';
import { type Measurement, Unavailable } from './measurement.ts';

const DATA = join(import.meta.dirname, '../../../shared/data');

export default async function measure(): Promise<Measurement[]> {
  if (!existsSync(DATA)) throw new Unavailable('needs ../shared/data');
  const outcomes = [];
  for (const target of bestFoundCosts(DATA)) {
    const began = performance.now();
    const { cost, isReached } = await challenge(DATA, target);
    outcomes.push({
      file: target.file,
      ratio: cost / target.cost,
      isReached,
      seconds: (performance.now() - began) / 1000,
    });
  }
  const missed = outcomes.filter(({ isReached }) => !isReached);
  const seconds = outcomes.map((outcome) => outcome.seconds).sort((a, b) => a - b);
  return [
    {
      name: `auto reaches or beats the best known cost, of ${outcomes.length} problems`,
      value: 100 * (1 - missed.length / outcomes.length),
      unit: '%',
      atLeast: 95,
    },
    {
      name: '  problems where it is lower by over 1%',
      value: outcomes.filter(({ ratio }) => ratio < 0.99).length,
    },
    { name: '  median time to read and fit one', value: seconds[seconds.length >> 1], unit: 's' },
    { name: '  longest time', value: seconds[seconds.length - 1], unit: 's' },
    ...missed.map(({ file, ratio }) => ({
      name: `  above it: ${file.split('/').at(-1)}`,
      value: 100 * (ratio - 1),
      unit: '%',
    })),
  ];
}
