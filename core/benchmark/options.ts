import * as z from 'zod';
import { ALGORITHM_TYPES } from '../minimizers/minimizer.ts';

export const OUR_SOFTWARE = 'fitbench';
export const PLUGIN_SOFTWARE = 'plugin';

export const RUNTIME_METRICS = ['mean', 'minimum', 'maximum', 'first', 'median', 'harmonic', 'trim'] as const;
export const COMPARISON_MODES = ['abs', 'rel', 'both'] as const;
export const TABLE_TYPES = [
  'acc',
  'runtime',
  'compare',
  'local_min',
  'energy_usage',
  'evaluations',
  'digits',
] as const;

const names = z.array(z.string().min(1));
const unit = z.number().min(0).max(1);

/** How results are shown. The defaults are FitBenchmarking's. */
export const outputOptionsSchema = z.strictObject({
  comparisonMode: z.enum(COMPARISON_MODES).default('both'),
  runtimeMetric: z.enum(RUNTIME_METRICS).default('mean'),
  tableTypes: z.array(z.enum(TABLE_TYPES)).default([...TABLE_TYPES]),
  makePlots: z.boolean().default(true),
  colourMap: z.string().default('magma_r'),
  /** The ratio to the best at which cells reach the darkest shade. */
  colourLimit: z.number().gt(1).default(100),
  colourRange: z.tuple([unit, unit]).default([0.2, 0.8]),
  multistartSuccessThreshold: z.number().positive().default(1.5),
});

/** All that decides a run's results, given its problems. Stored with runs: add fields only, with defaults. */
export const runOptionsSchema = z.strictObject({
  name: z.string().default(''),
  software: names.min(1).default([OUR_SOFTWARE]),
  /** By software. One with no entry runs its default minimizers. */
  minimizers: z.record(z.string(), names).default({}),
  algorithmTypes: z.array(z.enum(['all', ...ALGORITHM_TYPES])).default(['all']),
  /** If empty, each set gets weighted_nlls when all its problems have errors, else nlls. */
  costs: names.default([]),
  /** Our method ids, or FitBenchmarking's names such as "analytic" and "scipy 2-point". */
  jacobians: names.min(1).default(['best_available']),
  hessians: names.min(1).default(['best_available']),
  checkJacobian: z.boolean().default(true),
  repeats: z.int().min(1).max(100_000).default(5),
  /** Seconds for all the repeats of one fit. */
  maxRuntime: z.number().positive().default(600),
  seed: z.int().default(1),
  /** Further starts per problem: each parameter of the first start times a log-uniform random factor. */
  perturbedStarts: z.int().min(0).max(100_000).default(0),
  /** That factor lies between 1/perturbation and perturbation. */
  perturbation: z.number().min(1).default(10),
  /** The power of one busy core, for estimating energy where no counter can be read. */
  watts: z.number().positive().default(15),
  output: outputOptionsSchema.prefault({}),
});

export type OutputOptions = z.output<typeof outputOptionsSchema>;
export type RunOptions = z.output<typeof runOptionsSchema>;
export type RunOptionsInput = z.input<typeof runOptionsSchema>;
