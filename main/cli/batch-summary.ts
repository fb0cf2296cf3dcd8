import { counted, formatDuration, formatG } from '../../core/analysis/wording.ts';
import { BATCH_STATUSES, STATUS } from '../../core/fitting/batch/statuses.ts';
import type { BatchOutcome } from '../batch/run-batch.ts';
import { print, printTable } from './output.ts';

const MOST_ROWS_NAMED = 5;

/** Nearest-rank quantiles of one column, over the fits that converged. */
function quantiles(
  { status, parameterNames }: BatchOutcome,
  matrix: Float64Array,
  j: number,
  shares: number[],
): string[] {
  const column = new Float64Array(status.length);
  let count = 0;
  status.forEach((code, i) => {
    const value = matrix[i * parameterNames.length + j];
    if (BATCH_STATUSES[code].converged && !Number.isNaN(value)) column[count++] = value;
  });
  const sorted = column.subarray(0, count).sort();
  return shares.map((share) => (count ? formatG(sorted[Math.round(share * (count - 1))], 6) : ''));
}

function printStatuses(status: Uint8Array): void {
  BATCH_STATUSES.forEach(({ id, text }, code) => {
    const count = status.reduce((sum, other) => sum + Number(other === code), 0);
    if (code === STATUS.converged || count === 0) return;
    const rows: number[] = [];
    while (rows.length < Math.min(count, MOST_ROWS_NAMED)) rows.push(status.indexOf(code, rows.at(-1)) + 1);
    print(
      `${count} ${id} (${count > 1 ? 'rows' : 'row'} ${rows.join(', ')}${count > rows.length ? '…' : ''}): ${text}`,
    );
  });
}

export function printBatchSummary(result: BatchOutcome, out: string | undefined): void {
  const { fits, points, converged, meanCost, solveSeconds, parameterNames, values, stderr } = result;
  print(`Fitted ${counted(fits, 'curve')} of ${points} points in ${formatDuration(solveSeconds)}.`);
  print(
    converged ? `${converged} converged, with a mean cost of ${formatG(meanCost, 6)}.` : 'None converged.',
  );
  printStatuses(result.status);
  if (converged) {
    print();
    printTable([
      ['Parameter', 'Median', '5%', '95%', 'Median error'],
      ...parameterNames.map((name, j) => [
        name,
        ...quantiles(result, values, j, [0.5, 0.05, 0.95]),
        ...quantiles(result, stderr, j, [0.5]),
      ]),
    ]);
  }
  print(out === undefined ? '\nTo keep every fit, add --out FILE.csv.' : `\nWrote ${out}.`);
}
