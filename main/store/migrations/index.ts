import { runs } from './001-runs.ts';
import { comparisons } from './002-comparisons.ts';
import { fits } from './003-fits.ts';

/** A database's user_version counts those that it has had. A released one never changes: add another. */
export const MIGRATIONS: readonly string[] = [runs, comparisons, fits];
