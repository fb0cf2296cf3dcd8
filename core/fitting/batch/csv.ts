import type { BatchResult } from './result.ts';
import { BATCH_STATUSES } from './statuses.ts';

/** The columns that follow those of the parameters. */
const OUTCOME_COLUMNS = ['cost', 'iterations', 'success', 'status'];
const ROWS_IN_PIECE = 2000;

/** Whether a column of the CSV is something other than a parameter's value. */
export function isOutcomeColumn(name: string): boolean {
  return name === 'row' || name.endsWith('_stderr') || OUTCOME_COLUMNS.includes(name);
}

/** A line for each fit, with every digit, in pieces so that no string grows huge. Names of parameters need no quotes. */
export function* batchCsv({
  fits,
  parameterNames,
  values,
  stderr,
  cost,
  iterations,
  status,
}: BatchResult): Generator<string> {
  const n = parameterNames.length;
  yield `${['row', ...parameterNames.flatMap((name) => [name, `${name}_stderr`]), ...OUTCOME_COLUMNS].join()}\n`;
  for (let from = 0; from < fits; from += ROWS_IN_PIECE) {
    let text = '';
    for (let i = from; i < Math.min(fits, from + ROWS_IN_PIECE); i++) {
      const { id, converged } = BATCH_STATUSES[status[i]];
      text += i + 1;
      for (let at = i * n; at < (i + 1) * n; at++) text += `,${values[at]},${stderr[at]}`;
      text += `,${cost[i]},${iterations[i]},${converged},${id}\n`;
    }
    yield text;
  }
}
