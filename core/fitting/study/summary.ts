/** A few words on an outcome, for tables and the history. */
import { numberText } from '../number-text.ts';
import type { FittedParameter } from '../result.ts';
import type { Analyses, CurveOutcome, ManyOutcome, Outcome } from './study.ts';

export function convergedCount({ status, statuses }: ManyOutcome): number {
  return status.reduce((count, at) => count + Number(statuses[at].success), 0);
}

export function summaryOf(outcome: Outcome): { success: boolean; summary: string } {
  if (outcome.kind === 'many') {
    const count = convergedCount(outcome);
    return { success: count > 0, summary: `${count} of ${outcome.k.length} converged` };
  }
  const { success, redchi, points } = outcome.result;
  return {
    success,
    summary: success ? `${points} points, reduced χ² ${numberText(redchi, 4)}` : 'Did not converge',
  };
}

/** Why a parameter has no error, or what it is tied to. */
export function noteOn({ noError, role, expr }: FittedParameter): string {
  if (noError) return noError.text;
  return role === 'tied' ? `tied: ${expr}` : role === 'derived' ? 'derived' : '';
}

/** An outcome with further estimates, which its parameters then show too. */
export function withAnalyses(
  outcome: CurveOutcome,
  { warnings, ...found }: Analyses & { warnings: string[] },
): CurveOutcome {
  const merged = { ...outcome, ...found };
  const parameters = outcome.result.parameters.map((parameter, j) => ({
    ...parameter,
    ci: merged.profiles?.find(({ name }) => name === parameter.name)?.intervals,
    mcerr: merged.monteCarlo?.errors[j],
  }));
  return {
    ...merged,
    result: {
      ...outcome.result,
      parameters,
      warnings: [...new Set([...outcome.result.warnings, ...warnings])],
    },
  };
}
