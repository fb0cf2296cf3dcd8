import { fitsOfColumn, type Grid } from '../grid.ts';
import { distinct } from '../groups.ts';
import { isUsable } from '../quality.ts';
import type { Settings } from '../settings.ts';
import { isSolved } from '../solved.ts';
import type { Fit } from '../study.ts';
import { formatShare } from '../wording.ts';
import { type Chart, type FitSeries, nameOfFit } from './chart.ts';

const ROW_HEIGHT = 24;
const AXIS_HEIGHT = 56;

/** FitBenchmarking's looser test for starts: the cost is within a factor of the lowest. */
export function succeedsFromStart(fit: Fit, { multistartSuccessThreshold }: Settings): boolean {
  return isSolved(fit, multistartSuccessThreshold - 1);
}

/** Minimizers against starts, on a grid of one cost. */
export function startChart(grid: Grid, settings: Settings): Chart | undefined {
  const { rows, columns, cells } = grid;
  if (rows.length === 0) return undefined;
  const families = distinct(rows.map(({ family }) => family));
  const single = families.length === 1;
  const placed = cells.flatMap((fits, x) => fits.flatMap((fit, y) => (fit ? [{ fit, x, y }] : [])));
  const cellsWhere = (
    test: (fit: Fit) => boolean,
    look: Pick<FitSeries, 'label' | 'colour' | 'symbol' | 'opacity'>,
  ): FitSeries[] => {
    const chosen = placed.filter(({ fit }) => test(fit));
    const fits = chosen.map(({ fit }) => fit);
    const [x, y] = [chosen.map((cell) => cell.x), chosen.map((cell) => cell.y)];
    return fits.length > 0 ? [{ ...look, kind: 'cells', x, y, fits, names: fits.map(nameOfFit) }] : [];
  };
  const succeeded = (fit: Fit): boolean => succeedsFromStart(fit, settings);
  const rates = columns.map(({ solver }, place) => {
    const fits = fitsOfColumn(grid, place);
    const successes = fits.filter(succeeded).length;
    return `${solver.name}: ${successes}/${fits.length}, ${formatShare(successes / fits.length)}`;
  });
  const random = rows.filter(({ problem }) => problem.multistart).length;
  return {
    title: single ? `Starts of ${families[0].name}` : 'Success from each start',
    caption: `A start succeeds when its final cost (${columns[0].cost}) is within ${settings.multistartSuccessThreshold} times the lowest known for the problem.${random > 0 ? ` Of these ${rows.length} starts, ${random} are random.` : ''}`,
    x: {
      label: single ? 'Start' : 'Starts, problem by problem',
      categories: rows.map(({ start, family }) => (single ? String(start) : family.name)),
    },
    y: { label: '', categories: rates },
    height: AXIS_HEIGHT + ROW_HEIGHT * columns.length,
    series: [
      ...cellsWhere(succeeded, { label: 'Succeeded', colour: 'good' }),
      ...cellsWhere((fit) => !succeeded(fit) && isUsable(fit.summary), {
        label: 'Ended elsewhere',
        colour: 'bad',
        symbol: 'cross',
      }),
      ...cellsWhere((fit) => !isUsable(fit.summary), {
        label: 'No valid answer',
        colour: 'faint',
        symbol: 'square',
      }),
    ],
  };
}
