/** FitBenchmarking's names. Users script against them: never rename. */
export const STRATEGIES = ['first', 'last', 'accuracy', 'runtime', 'energy'] as const;
export type Strategy = (typeof STRATEGIES)[number];
