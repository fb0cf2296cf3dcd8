/** Chooses the answer of an automatic fit from what its descents found, and puts the doubts about it into words. */
import type { Objective } from '../../cost/objective.ts';
import { type Finding, type Findings, isMinimum } from './findings.ts';
import { FEWEST_POINTS } from './noise.ts';

const DOUBTS = {
  alone: 'No other start led to this fit, so a better one may exist. Try other starting values.',
  untested:
    'The model is too costly to try other starts, and the residuals show a pattern, so a better fit may exist.',
  degenerate:
    'The residuals show a pattern and some parameters have no effect of their own, so a better fit may exist. Try other starting values.',
  flat: 'The cost is the same over a whole range of some parameters, so the data do not determine them.',
  passedOver:
    'This is the minimum that the start leads to. Quite other values fit slightly better, but by no more than chance.',
  rivalled:
    'The start leads to another minimum, which fits almost as well. The data cannot tell the two apart.',
};

export interface Conclusion extends Finding {
  doubt?: string;
}

/** `restartCount` is absent if there was nothing to restart for. */
export function conclude(findings: Findings, objective: Objective, restartCount?: number): Conclusion {
  const { first, visits } = findings;
  const best = findings.votedBest();
  const isRivalled = first.cost > best.cost * (1 + 1e-6) && isNearlyAsGood(first, best, objective);
  // A good guess knows something that the data do not, so chance alone does not overrule it.
  const isGuessedWell = first.looksLikeNoise && findings.isNearStart(first, 2);
  if (isRivalled && (isGuessedWell || !isMinimum(best))) return { ...first, doubt: DOUBTS.passedOver };
  if (!isMinimum(best)) {
    const isFlat = best.stop === 'plateau' && best.looksLikeNoise && visits > 1;
    return isFlat ? { ...best, stop: 'flat-minimum', doubt: DOUBTS.flat } : best;
  }
  if (best.stop === 'zero-cost' || restartCount === undefined) return best;
  if (isRivalled) return { ...best, doubt: DOUBTS.rivalled };
  // Restarts from a start of the wrong size all fall into one simpler model, so their agreement proves nothing.
  const isPatterned = !best.looksLikeNoise && objective.residualCount >= FEWEST_POINTS;
  if (isPatterned && !best.isRegular) return { ...best, doubt: DOUBTS.degenerate };
  if (best.looksLikeNoise || visits > 1) return best;
  return { ...best, doubt: restartCount > 0 ? DOUBTS.alone : DOUBTS.untested };
}

/** Whether a finding is a proper minimum within two standard deviations of a lower one. */
function isNearlyAsGood(
  finding: Finding,
  lower: Finding,
  { residualCount, parameterCount }: Objective,
): boolean {
  const share = Math.min(4 / Math.max(residualCount - parameterCount, 1), 0.05);
  return isMinimum(finding) && finding.isRegular && finding.cost <= (1 + share) * lower.cost;
}
