/** What the window and the command line fit, store and export, as plain data. Stored: add optional fields only. */
import type { NamedChange } from '../../problem/parameters.ts';
import type { ConfidenceMap } from '../errors/confidence-map.ts';
import type { MonteCarlo } from '../errors/monte-carlo.ts';
import type { PosteriorSample } from '../errors/posterior.ts';
import type { Profile } from '../errors/profile.ts';
import type { FitResult } from '../result.ts';
import type { NoiseOptions } from '../series/noise.ts';
import type { SeriesData } from '../series/series-data.ts';

interface Described {
  name: string;
  /** The columns' names, which a formula may use for x. */
  xNames: string[];
  /** For axes, with units. */
  labels: { x: string; y: string };
  /** What the reader dropped or assumed. */
  notes: string[];
}

export interface CurveDataset extends Described {
  kind: 'curve';
  x: Float64Array[];
  y: Float64Array;
  e?: Float64Array;
}

export interface SeriesDataset extends Described {
  kind: 'series';
  series: SeriesData;
}

export interface BatchDataset extends Described {
  kind: 'batch';
  x: Float64Array;
  /** Row by row. */
  y: Float64Array;
}

export type Dataset = CurveDataset | SeriesDataset | BatchDataset;

/** One entry per k. */
export interface PerKColumn {
  role: 'fixed' | 'min' | 'max';
  name: string;
  values: Float64Array;
}

export interface Entry extends NamedChange {
  /** The user added this name, so it is no leftover of an earlier model. */
  added?: boolean;
}

export interface Setup {
  /** As parseModel reads it. */
  model: string;
  parameters: Entry[];
  range?: [low: number, high: number];
  cost?: string;
  minimizer?: string;
  absoluteSigma?: boolean;
  simpleEstimate?: boolean;
  maxIterations?: number;
  seed?: number;
  /** For a curve: keep the best of this many random starts. */
  starts?: number;
  /** The rest is for a series. */
  ref?: number;
  useErrors?: boolean;
  perK?: PerKColumn[];
  /** Hold B at this estimate; with `plateau`, take it as the floor of the scattering function instead. */
  noise?: NoiseOptions;
  /** Fit the intermediate scattering function that has this plateau. */
  plateau?: 'var' | 'power_spec';
}

/** A model along x, for drawing. */
export interface Drawn {
  x: Float64Array;
  curve: Float64Array;
  components: { label: string; values: Float64Array }[];
  /** Half-widths at 95%. */
  confidence?: Float64Array;
  prediction?: Float64Array;
}

/** Further error estimates, each made on request. */
export interface Analyses {
  profiles?: Profile[];
  map?: ConfidenceMap;
  monteCarlo?: MonteCarlo;
  posterior?: PosteriorSample;
}

export interface CurveOutcome extends Analyses {
  kind: 'curve';
  result: FitResult;
  /** Absent with several predictors. */
  drawn?: Drawn;
  residuals: { x: Float64Array; values: Float64Array };
  /** After random starts: where each fit began and ended, in the order of `result.varied`, best first. */
  starts?: { from: number[]; to: number[]; chisqr: number }[];
}

/** The fits of a series or a batch, as columns. NaN stands for a missing value or error. */
export interface ManyOutcome {
  kind: 'many';
  axis: 'k' | 'index';
  k: Float64Array;
  parameters: { name: string; values: Float64Array; errors: Float64Array }[];
  chisqr: Float64Array;
  /** Positions in `statuses`. */
  status: Uint32Array;
  statuses: { success: boolean; text: string }[];
  /** What was held or bounded in each row, a noise estimate included. */
  perK: PerKColumn[];
  warnings: string[];
}

export type Outcome = CurveOutcome | ManyOutcome;

export interface Study {
  dataset: Dataset;
  setup: Setup;
  outcome: Outcome;
}
