/** One array per predictor, all of one length. */
export type Columns = readonly Float64Array[];

export interface ProgramOptions {
  /** Whether the columns are read anew on every call. Otherwise they must not change while the program is in use. */
  readonly live?: boolean;
}

/** Computes some roots of a graph at m points. Root k at point i goes to `out[k * m + i]`. */
export type Program = (params: Float64Array, out: Float64Array) => void;
