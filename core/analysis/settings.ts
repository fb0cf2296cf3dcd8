import { type OutputOptions, outputOptionsSchema } from '../benchmark/options.ts';
import { DEFAULT_TOLERANCE } from './solved.ts';

/** The output options, and the choices that a reader makes while looking at results. */
export interface Settings extends OutputOptions {
  /** A fit is solved when its cost exceeds the lowest known by no more than this share. */
  tolerance: number;
  /** Whether profiles of time and effort count an unsolved fit as a failure. FitBenchmarking's do not. */
  solvedOnly: boolean;
  /** Moré and Wild's τ. */
  dataTolerance: number;
}

export function settingsOf(output: Partial<OutputOptions> = {}): Settings {
  return {
    ...outputOptionsSchema.parse(output),
    tolerance: DEFAULT_TOLERANCE,
    solvedOnly: true,
    dataTolerance: 1e-5,
  };
}
