import { formatG } from '../../core/analysis/wording.ts';
import type { ProblemOutline } from '../../main/workbench/routes/problem.ts';

const FORMAT_LABELS = new Map([
  ['nist', 'NIST'],
  ['cutest', 'SIF'],
  ['mantid', 'Mantid'],
  ['sasview', 'SasView'],
  ['ivp', 'ODE'],
  ['fitbench', 'Formula'],
]);

export const formatLabel = (format: string): string => FORMAT_LABELS.get(format) ?? format;

export function formatNumber(value: number, digits = 6): string {
  return Math.abs(value) === Infinity ? `${value < 0 ? '−' : ''}∞` : formatG(value, digits);
}

/** Each different range once. Empty if all the data are fitted. */
export function describeRanges({ fitRanges = [] }: ProblemOutline): string {
  if (!fitRanges.some(Boolean)) return '';
  const texts = fitRanges.map((range) => range?.map((end) => formatNumber(end)).join(' to ') ?? 'all');
  return [...new Set(texts)].join('; ');
}
