/** One array per predictor, all of one length. */
export type Columns = readonly Float64Array[];

/** Computes some roots of a graph at m points. Root k at point i goes to `out[k * m + i]`. */
export type Program = (params: Float64Array, out: Float64Array) => void;
