/** What a reader must know before trusting a comparison. */
import { AIDED } from '../minimizers/general/local-search.ts';
import type { Grid } from './grid.ts';
import { distinct, groupBy } from './groups.ts';
import { certifiedFor, isUsable } from './quality.ts';
import { type Fit, fitsIn, type Study } from './study.ts';
import { counted, listed } from './wording.ts';

function machineCaveat(fits: readonly Fit[]): string | false {
  const bySet = [...groupBy(fits, ({ row }) => row.set).values()].map((ofSet) =>
    distinct(ofSet.map(({ origin }) => origin)).filter((origin) => origin !== undefined),
  );
  // Only fits of one set are timed against each other. A source that names no machine may have had its own.
  const mixed = bySet.filter(
    (origins) =>
      distinct(origins.map(({ id, machine }) => (machine ? `${machine.hostname} ${machine.processor}` : id)))
        .length > 1,
  );
  if (mixed.length === 0) return false;
  const certain = mixed.flat().every(({ machine }) => machine);
  return `The runtimes ${certain ? 'come' : 'may come'} from different machines, so compare speeds with care.`;
}

function aidCaveat(fits: readonly Fit[]): string | false {
  const aided = fits.filter(({ summary }) => summary.warnings?.includes(AIDED));
  const counts = [...groupBy(aided, ({ column }) => column.solver.name)].map(
    ([name, own]) => `${name} (${counted(own.length, 'fit')})`,
  );
  return (
    counts.length > 0 &&
    `Levenberg-Marquardt steps freed ${listed(counts)} from a stall, so those results are not the method’s alone.`
  );
}

/** The caveats on a grid of one cost. */
export function caveatsOf(study: Study, grid: Grid): string[] {
  const fits = fitsIn(grid.cells);
  const { cost } = grid.columns[0];
  const holes = grid.rows.length * grid.columns.length - fits.length;
  const calledBack = distinct(
    fits.filter(({ summary }) => summary.timedWithCallbacks).map(({ column }) => column.solver.name),
  );
  const unconfirmed = distinct(
    fits
      .filter((fit) => isUsable(fit.summary) && fit.cost === fit.lowestCost && fit.excess === Infinity)
      .map(({ row }) => row.family.name),
  );
  const alone = study.columns.filter((column) => column.cost === cost).length === 1;
  const uncertified = grid.rows.some(({ problem }) => !certifiedFor(problem, cost));
  return [
    holes > 0 &&
      `${counted(holes, 'fit was', 'fits were')} not run; two minimizers are compared only on the fits that both ran.`,
    alone && uncertified && 'With one minimizer and no certified value, the lowest known cost is its own.',
    unconfirmed.length > 0 &&
      `On ${listed(unconfirmed)} the fit with the lowest cost did not converge, so none counts as solved.`,
    aidCaveat(fits),
    machineCaveat(fits),
    calledBack.length > 0 &&
      `The runtimes of ${listed(calledBack)} include calls between processes for the model's values.`,
  ].filter((caveat) => caveat !== false);
}
