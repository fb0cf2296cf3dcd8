import * as z from 'zod';
import { outputOptionsSchema } from '../benchmark/options.ts';
import { DEFAULT_TOLERANCE } from './solved.ts';

/** The output options, and the choices that a reader makes while looking at results. */
export const settingsSchema = outputOptionsSchema.extend({
  /** A fit is solved when its cost exceeds the lowest known by no more than this share. */
  tolerance: z.number().positive().default(DEFAULT_TOLERANCE),
  /** Whether profiles of time and effort count an unsolved fit as a failure. FitBenchmarking's do not. */
  solvedOnly: z.boolean().default(true),
  /** Moré and Wild's τ. */
  dataTolerance: z.number().positive().lt(1).default(1e-5),
});

export type Settings = z.output<typeof settingsSchema>;

/** Each layer overrides those before it, and the defaults. */
export function settingsOf(...layers: (Partial<Settings> | undefined)[]): Settings {
  const given = layers
    .flatMap((layer) => Object.entries(layer ?? {}))
    .filter(([, value]) => value !== undefined);
  // A checkpoint from a later release may hold options that we do not know.
  return settingsSchema.strip().parse(Object.fromEntries(given));
}
