import { minimizers } from '../minimizers/index.ts';
import type { MinimizerInfo } from '../minimizers/minimizer.ts';
import { OUR_SOFTWARE } from './options.ts';

/** A package of minimizers, as this machine has it. */
export interface SoftwareInfo {
  id: string;
  label: string;
  available: boolean;
  /** By package, where it is available. */
  versions: Record<string, string>;
  /** Why it cannot run and what to do about it, as sentences. */
  problem?: string;
  minimizers: MinimizerInfo[];
}

export function ourSoftware(version: string): SoftwareInfo {
  return {
    id: OUR_SOFTWARE,
    label: 'Fitbench',
    available: true,
    versions: { fitbench: version },
    minimizers: minimizers.all().map(({ solve, ...info }) => info),
  };
}
