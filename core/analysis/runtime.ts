import type { OutputOptions } from '../benchmark/options.ts';
import { ascending, highest, lowest, mean, median } from './statistics.ts';

export type RuntimeMetric = OutputOptions['runtimeMetric'];

const TRIMMED_SHARE = 0.2;

function trimmedMean(times: readonly number[]): number {
  const cut = Math.floor(TRIMMED_SHARE * times.length);
  return mean(ascending(times).slice(cut, times.length - cut));
}

const METRICS: Record<RuntimeMetric, { label: string; of(times: readonly number[]): number }> = {
  mean: { label: 'mean', of: mean },
  minimum: { label: 'minimum', of: lowest },
  maximum: { label: 'maximum', of: highest },
  first: { label: 'first', of: (times) => times[0] },
  median: { label: 'median', of: median },
  harmonic: { label: 'harmonic mean', of: (times) => 1 / mean(times.map((time) => 1 / time)) },
  trim: { label: 'trimmed mean', of: trimmedMean },
};

/** One figure for a fit's repeats, in seconds; NaN if none was timed. */
export function runtimeOf(runtimes: readonly number[], metric: RuntimeMetric): number {
  return runtimes.length === 0 ? NaN : METRICS[metric].of(runtimes);
}

export function runtimeMetricLabel(metric: RuntimeMetric): string {
  return METRICS[metric].label;
}
