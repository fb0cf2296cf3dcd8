/** The words of a comparison. They appear in --json output: never rename one. */
import { OUR_SOFTWARE } from '../benchmark/options.ts';

/** With their headings, most pressing first. */
export const OUTCOMES = {
  'newly-failed': 'Newly failed',
  worse: 'Worse',
  'newly-solved': 'Newly solved',
  better: 'Better',
  'other-problem': 'Problem changed',
  removed: 'Only in baseline',
  added: 'Not in baseline',
  same: 'Same',
} as const;

export type Outcome = keyof typeof OUTCOMES;
/** `unknown` where a fit failed, or was timed only once and so has no spread. */
export type Speed = 'faster' | 'slower' | 'same' | 'unknown';

export interface Figures {
  jacobian: string;
  hessian: string;
  flag: number;
  accuracy: number;
  solved: boolean;
  /** The median, least and most of the repeats, in seconds. */
  runtime: number;
  fastest: number;
  slowest: number;
  evaluations: number | null;
}

export interface FitChange {
  dataset: string;
  problem: string;
  software: string;
  minimizer: string;
  cost: string;
  outcome: Outcome;
  speed: Speed;
  before: Figures | null;
  after: Figures | null;
  /** For `other-problem`, what differs. */
  note?: string;
}

export interface SettingChange {
  kind: 'option' | 'machine' | 'version';
  name: string;
  before: string;
  after: string;
}

export interface Comparison {
  fits: FitChange[];
  counts: Record<Outcome | 'faster' | 'slower', number>;
  settings: SettingChange[];
  warnings: string[];
}

export function isDifference({ outcome, speed }: FitChange): boolean {
  return outcome !== 'same' || speed === 'faster' || speed === 'slower';
}

/** Such as "lm", or "trf [scipy_ls] j:exact → forward". */
export function minimizerText({ software, minimizer, before, after }: FitChange): string {
  const methods = (['jacobian', 'hessian'] as const).map((order) => {
    const used = [...new Set([before, after].flatMap((side) => (side ? [side[order]] : [])))];
    return used.some(Boolean) ? ` ${order[0]}:${used.map((method) => method || 'none').join(' → ')}` : '';
  });
  return `${minimizer}${software === OUR_SOFTWARE ? '' : ` [${software}]`}${methods.join('')}`;
}

/** Which of set and cost function vary, and so must be shown to tell the fits apart. */
export function contextsOf(fits: readonly FitChange[]): ('dataset' | 'cost')[] {
  return (['dataset', 'cost'] as const).filter((key) => fits.some((fit) => fit[key] !== fits[0][key]));
}
