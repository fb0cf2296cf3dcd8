import type { Figure, Series } from '../../charts/figure.ts';
import type { Fit, Solver } from '../study.ts';

/** A series that knows whose it is, and the fit behind each of its points. */
export interface FitSeries extends Series {
  solver?: Solver;
  fits?: readonly (Fit | undefined)[];
}

/** A figure of results, with the caption that makes it stand alone. */
export interface Chart extends Figure {
  caption: string;
  series: FitSeries[];
  height?: number;
}

export function seriesFor(solver: Solver, fits: readonly Fit[]): Omit<FitSeries, 'kind' | 'x' | 'y'> {
  return { ...solver.style, label: solver.name, solver, fits, names: fits.map(nameOfFit) };
}

export function nameOfFit({ row, summary }: Fit): string {
  return summary.flag === 0 ? row.problem.name : `${row.problem.name} [${summary.flag}]`;
}
