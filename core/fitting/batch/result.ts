import type { RowResults } from './rows.ts';
import type { Setup } from './setup.ts';
import { BATCH_STATUSES } from './statuses.ts';

export interface BatchResult extends RowResults {
  readonly fits: number;
  readonly points: number;
  /** How many fits reached a minimum. */
  readonly converged: number;
  /** Over those fits. NaN if there are none. */
  readonly meanCost: number;
  /** The free and the fixed parameters. Tied ones follow from these. */
  readonly parameterNames: string[];
  readonly warnings: string[];
}

export function summarise({ parameterNames, warnings, x }: Setup, results: RowResults): BatchResult {
  const { cost, status } = results;
  let converged = 0;
  let total = 0;
  for (let i = 0; i < cost.length; i++) {
    if (!BATCH_STATUSES[status[i]].converged) continue;
    converged++;
    total += cost[i];
  }
  return {
    fits: cost.length,
    points: x[0].length,
    converged,
    meanCost: total / converged,
    parameterNames,
    warnings,
    ...results,
  };
}
