/** What a merge comes to, in counts and warnings. */
import { distinct, groupBy } from '../../analysis/groups.ts';
import { counted, listed } from '../../analysis/wording.ts';
import type { Origin } from '../../benchmark/results.ts';
import { boundsText, firstPartOf, stemOf } from '../identity.ts';
import { timingWarnings } from '../origins.ts';
import type { MergeCell, MergeGrid } from './grid.ts';
import { type Chooser, chooserFor, isConflict, type MergeRule } from './rule.ts';

export interface MergeOutline {
  label: string;
  problems: number;
  columns: number;
  /** For each source, the number of cells that it supplies. */
  kept: number[];
  conflicts: number;
  holes: number;
  stars: { name: string; source: string; differences: string[] }[];
  incompatible: boolean;
  warnings: string[];
}

export function outlineOf(grid: MergeGrid, rule: MergeRule, sourceNames: readonly string[]): MergeOutline {
  const chooser = chooserFor(grid.label, rule);
  const kept = sourceNames.map(() => 0);
  const keptOrigins = new Set<string | undefined>();
  for (const cell of grid.cells) {
    const { source, result } = chooser.winner(cell);
    kept[source]++;
    keptOrigins.add(result.origin);
  }
  const conflicts = grid.cells.filter(isConflict);
  const rivals = conflicts.flatMap(({ candidates }) => candidates.map(({ result }) => result));
  // Runtimes meet in the merged table, and also wherever they settle a conflict.
  if (rule.strategy === 'runtime' || rule.strategy === 'energy')
    for (const { origin } of rivals) keptOrigins.add(origin);
  const origins = new Map<string, Origin>(
    grid.parts.flatMap(({ dataset }) => dataset.origins.map((origin) => [origin.id, origin])),
  );

  let holes = 0;
  for (const walk = grid.holes(); !walk.next().done;) holes++;
  const unmeasured = rule.strategy === 'energy' && rivals.some(({ energy }) => Number.isNaN(energy));
  return {
    label: grid.label,
    problems: grid.rows.length,
    columns: grid.columns.length,
    kept,
    conflicts: conflicts.length,
    holes,
    stars: grid.rows.flatMap(({ problem: { name }, records, star }) =>
      star
        ? [
            {
              name,
              source: sourceNames[records[0].source],
              differences: star.differences.map(({ text }) => text),
            },
          ]
        : [],
    ),
    incompatible: grid.incompatible,
    warnings: [
      ...holeWarnings(holes, grid.incompatible),
      ...boundsWarnings(grid),
      ...jointWarnings(grid, conflicts, chooser),
      ...timingWarnings([...origins.values()].filter(({ id }) => keptOrigins.has(id))),
      ...(unmeasured
        ? [
            'Some conflicting results have no measured energy. Where none has, the earliest that did not fail is kept.',
          ]
        : []),
    ],
  };
}

function holeWarnings(holes: number, incompatible: boolean): string[] {
  if (holes === 0) return [];
  const cause = incompatible
    ? 'The sources differ in both problems and minimizers, so this dataset is incompatible: '
    : '';
  return [
    `${cause}${counted(holes, 'cell was', 'cells were')} not run. FitBenchmarking cannot report on a grid with holes.`,
  ];
}

/** Conflicts are settled row by row, but the rows of a joint fit share their parameters. */
function jointWarnings({ rows }: MergeGrid, conflicts: readonly MergeCell[], chooser: Chooser): string[] {
  const wholes = rows.map(({ problem: { name } }) => {
    const stem = stemOf(name);
    return (firstPartOf(name) ?? stem) + name.slice(stem.length);
  });
  const split = [...groupBy(conflicts, ({ row, column }) => `${column} ${wholes[row]}`).values()].filter(
    (cells) => distinct(cells.map((cell) => chooser.winner(cell).source)).length > 1,
  );
  const names = distinct(split.map(([{ row }]) => `"${wholes[row].replace(', Dataset 1', '')}"`));
  return names.length > 0
    ? [
        `The datasets of the joint fit ${listed(names)} are kept from different sources, so no one fit had their total cost.`,
      ]
    : [];
}

/** Bounds are no part of a problem's identity, because FitBenchmarking does not record them. We do. */
function boundsWarnings({ parts, rows }: MergeGrid): string[] {
  const ours = new Set(
    parts
      .filter(({ dataset }) => dataset.origins.every(({ options }) => options))
      .map(({ source }) => source),
  );
  const names = rows
    .filter(({ records }) => {
      const known = records.filter(({ source, problem }) => ours.has(source) || problem.bounds);
      return distinct(known.map(({ problem }) => boundsText(problem))).length > 1;
    })
    .map(({ problem }) => `"${problem.name}"`);
  return names.length > 0
    ? [`The sources ran ${listed(names)} with different bounds. The earliest bounds are kept.`]
    : [];
}
