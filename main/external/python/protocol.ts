/** The messages of the Python bridge. Arrays cross as doubles in Base64, which keeps every bit and NaN. */

export type Packed = string;

export function pack(values: ArrayLike<number>): Packed {
  return Buffer.from(Float64Array.from(values).buffer).toString('base64');
}

export function unpack(text: Packed): Float64Array {
  return new Float64Array(new Uint8Array(Buffer.from(text, 'base64')).buffer);
}

export type Quantity = 'residuals' | 'jacobian' | 'hessians';

/** Nodes are an operation's name and the positions of its arguments, or a leaf's kind and its index. */
export interface ProgramMessage {
  nodes: [string, ...number[]][];
  constants: Packed;
  roots: number[];
}

export interface GraphMessage {
  columns: Packed[];
  programs: Partial<Record<Quantity, ProgramMessage>>;
}

export interface SolveRequest {
  type: 'solve';
  software: string;
  minimizer: string;
  start: Packed;
  lower: Packed;
  upper: Packed;
  /** The number of residuals. */
  size: number;
  leastSquares: boolean;
  usesJacobian: boolean;
  usesHessian: boolean;
  seed: number;
  repeats: number;
  /** Without it, Python calls back for every value. */
  graph?: GraphMessage;
}

export interface Probed {
  type: 'probed';
  /** Of Python, and of each module that imports. */
  versions: Record<string, string>;
  /** The functions that a graph may call there. */
  functions: string[];
}

export interface Solved {
  type: 'solved';
  params: Packed;
  flag: number;
  message: string;
  iterations: number | null;
  evaluations: number;
  jacobianEvaluations: number;
  /** Pairs of evaluation count and lowest cost so far. */
  history: Packed;
  runtimes: number[];
  cpuSeconds: number;
  samples: Packed[] | null;
}

export type FromPython =
  | Probed
  | Solved
  | { type: 'counted'; count: number }
  | { type: 'warmed-up' }
  | { type: 'evaluate'; what: Quantity; params: Packed }
  | { type: 'error'; message: string };
