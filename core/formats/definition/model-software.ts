import type { Problem } from '../../problem/problem.ts';

/** What the `function` key of a problem file says. */
export type ParsedFunction = Pick<Problem, 'model' | 'parameterNames' | 'equation' | 'latex' | 'notes'> & {
  start: number[];
};

/** The shape of the problem's data. */
export interface DataShape {
  /** `['x']`, or the names of several x columns in lower case, such as `['x0', 'x1']`. */
  predictorNames: string[];
  /** The number of y columns. */
  outputs: number;
  /** Those of the first dataset, to guess starts from. */
  points?: Pick<Problem, 'x' | 'y'>;
}

/** One value of the `software` key: a language for the `function` key. */
export interface ModelSoftware {
  /** In lower case. It is the problem's format in checkpoints. */
  readonly id: string;
  /** Other values of the key, in lower case. */
  readonly aliases?: readonly string[];
  /** True if its models may have several x or y columns. Otherwise such data are refused before `parse`. */
  readonly multivariate?: boolean;
  /** Throws an InputError, with no line, if the text is faulty or needs what we lack. */
  parse(functionText: string, shape: DataShape): ParsedFunction;
}
