/** What a walk along a series remembers of the rows behind it, to start the next from. */
import type { FitState } from '../summarise.ts';

export interface Trail {
  /** Answers to be trusted, latest first. */
  sound: { row: number; values: Float64Array; chisqr: number }[];
  /** The latest answer, if it converged but explains little. It is tried only when the others fail. */
  doubtful?: Float64Array;
}

/** Enough to step over a row that is well fitted but unlike its neighbours. */
const ROWS_REMEMBERED = 3;

/** A fit that misses most of the curve, or a parameter that it cannot see, is the usual mark of the wrong valley. */
export function isSound({ result }: FitState): boolean {
  const isSeen = result.parameters.every(
    ({ noError }) => noError?.reason !== 'no-effect' && noError?.reason !== 'redundant',
  );
  return result.success && result.rsquared > 0.5 && isSeen;
}

export function extended(trail: Trail, row: number, state: FitState): Trail {
  if (!state.result.success) return trail;
  const values = state.problem.constraints.expand(state.solved.params);
  if (!isSound(state)) return { sound: trail.sound, doubtful: values };
  return {
    sound: [{ row, values, chisqr: state.solved.chisqr }, ...trail.sound.slice(0, ROWS_REMEMBERED - 1)],
  };
}

/** The remembered answers, and the line through each two of them carried on to this row. */
export function startsFor({ sound }: Trail, row: number): Float64Array[] {
  const starts = sound.map(({ values }) => values);
  for (let at = 1; at < sound.length; at++) {
    const [near, far] = [sound[at - 1], sound[at]];
    const reach = (row - near.row) / (near.row - far.row);
    starts.push(near.values.map((value, j) => value + reach * (value - far.values[j])));
  }
  return starts;
}
