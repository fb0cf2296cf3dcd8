/** Each fit's figure in the baseline against that in the other run, on log axes. */
import { groupBy } from '../analysis/groups.ts';
import { highest, lowest } from '../analysis/statistics.ts';
import type { Figure, Series, Style } from '../charts/figure.ts';
import { type FitChange, minimizerText, type Outcome, OUTCOMES } from './changes.ts';

export type Quantity = 'accuracy' | 'runtime' | 'evaluations';

const NAMES: Record<Quantity, string> = {
  accuracy: 'Cost',
  runtime: 'Runtime (s)',
  evaluations: 'Evaluations',
};
/** In the order of drawing, so that the changes lie on top. */
const LOOKS: [string, Style][] = [
  [OUTCOMES.same, { colour: 'muted' }],
  ['Faster', { colour: 0, symbol: 'diamond' }],
  ['Slower', { colour: 1, symbol: 'square' }],
  [OUTCOMES.better, { colour: 2, symbol: 'diamond' }],
  [OUTCOMES.worse, { colour: 4, symbol: 'square' }],
  [OUTCOMES['newly-solved'], { colour: 0, symbol: 'wedge' }],
  [OUTCOMES['newly-failed'], { colour: 1, symbol: 'triangle' }],
];
const UNPAIRED: Outcome[] = ['added', 'removed', 'other-problem'];

/** `leftOut` counts the pairs that a log axis cannot show. */
export function scatterOf(
  fits: readonly FitChange[],
  quantity: Quantity,
): { figure: Figure; leftOut: number } {
  const pairs = fits
    .filter(({ outcome }) => !UNPAIRED.includes(outcome))
    .map((fit) => ({ fit, x: fit.before?.[quantity] ?? NaN, y: fit.after?.[quantity] ?? NaN }));
  const drawn = pairs.filter(({ x, y }) => x > 0 && y > 0 && Number.isFinite(x + y));
  const groups = groupBy(drawn, ({ fit: { outcome, speed } }): string => {
    if (quantity !== 'runtime') return OUTCOMES[outcome];
    return speed === 'faster' ? 'Faster' : speed === 'slower' ? 'Slower' : OUTCOMES.same;
  });
  const points = LOOKS.flatMap(([label, look]): Series[] => {
    const group = groups.get(label);
    if (!group) return [];
    const names = group.map(({ fit }) => `${fit.problem}, ${minimizerText(fit)}`);
    return [
      {
        ...look,
        label,
        kind: 'points',
        size: 3.5,
        x: group.map(({ x }) => x),
        y: group.map(({ y }) => y),
        names,
      },
    ];
  });
  const values = drawn.flatMap(({ x, y }) => [x, y]);
  const ends = values.length > 0 ? [lowest(values), highest(values)] : [];
  const figure: Figure = {
    title: `${NAMES[quantity]} against the baseline`,
    x: { label: `${NAMES[quantity]} in the baseline`, log: true },
    y: { label: `${NAMES[quantity]} in this run`, log: true },
    series: [{ label: '', kind: 'line', colour: 'muted', dash: 1, size: 1, x: ends, y: ends }, ...points],
  };
  return { figure, leftOut: pairs.length - drawn.length };
}
