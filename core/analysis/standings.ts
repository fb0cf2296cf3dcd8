import type { TextTable } from '../documents/text-table.ts';
import type { Verdict } from './verdict.ts';
import { formatDuration, formatShare, formatShareInterval } from './wording.ts';

/** The evidence behind a verdict, a minimizer to a row. */
export function standingsTable({ standings }: Verdict): TextTable {
  return {
    head: [
      [
        'Minimizer',
        'Solved',
        'Share',
        '95% interval',
        'False successes',
        'No answer',
        'Median time when solved',
      ],
    ],
    body: standings.map(({ solver, solved, total, interval, falseSuccesses, failures, medianRuntime }) => [
      solver.name,
      `${solved} of ${total}`,
      formatShare(solved / total),
      formatShareInterval(interval),
      falseSuccesses,
      failures,
      formatDuration(medianRuntime),
    ]),
  };
}
