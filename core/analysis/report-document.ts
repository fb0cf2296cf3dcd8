/** The printed report: verdict, charts, tables and provenance. */
import type { Block, ReportDocument } from '../documents/document.ts';
import { summaryCharts } from './charts/summary-charts.ts';
import { bySet, costsOf, describeGrid, type Grid, ofCost, subgrid } from './grid.ts';
import { omissionsOf, originFacts, originsOf } from './provenance.ts';
import type { Settings } from './settings.ts';
import { shader } from './shades.ts';
import { standingsTable } from './standings.ts';
import type { Study } from './study.ts';
import { readableTable } from './table-export.ts';
import { TABLES, type TableType, tableTypesOf } from './tables.ts';
import { findingsOf } from './verdict-text.ts';

/** About fifteen pages of each table. Nobody reads more on paper, and CSV holds them all. */
const MOST_PRINTED_CELLS = 4000;

const heading = (text: string): Block => ({ kind: 'heading', text });
const note = (text: string): Block => ({ kind: 'text', note: true, text });

function verdictBlocks(study: Study, grid: Grid, settings: Settings): Block[] {
  return costsOf(grid).flatMap((cost) => {
    const { verdict, findings, notes } = findingsOf(study, ofCost(grid, cost), settings);
    return [
      heading(`Verdict with the cost ${cost}`),
      ...findings.map(({ claim, evidence }): Block => ({ kind: 'text', lead: claim, text: evidence })),
      { kind: 'table', table: standingsTable(verdict) },
      note(notes.join(' ')),
    ];
  });
}

function tableBlocks(grid: Grid, type: TableType, settings: Settings): Block[] {
  const printed = new Set(grid.rows.slice(0, Math.ceil(MOST_PRINTED_CELLS / grid.columns.length)));
  const part = subgrid(grid, (row) => printed.has(row));
  const tables = bySet(part).flatMap(([set, ofSet]) =>
    costsOf(ofSet).flatMap((cost): Block[] => {
      const shown = ofCost(ofSet, cost);
      if (tableTypesOf(shown, [type]).length === 0) return [];
      const table = readableTable(shown, type, settings, shader(settings));
      return [{ kind: 'table', table: { ...table, caption: `${set}. ${table.caption}` } }];
    }),
  );
  const cut =
    printed.size < grid.rows.length
      ? [
          note(
            `Only the first ${printed.size} of ${grid.rows.length} rows are printed. The CSV tables hold them all.`,
          ),
        ]
      : [];
  return [heading(TABLES[type].title), ...tables, ...cut];
}

export function reportDocument(
  { title, warnings }: { title: string; warnings: string[] },
  study: Study,
  grid: Grid,
  settings: Settings,
): ReportDocument {
  const charts = settings.makePlots ? summaryCharts(grid, settings) : [];
  const isFiltered = describeGrid(grid) !== describeGrid(subgrid(study, () => true));
  return {
    title,
    subtitle: `${describeGrid(grid)}${isFiltered ? ', left by a filter' : ''}.`,
    blocks: [
      ...warnings.map((text): Block => ({ kind: 'text', lead: 'Warning.', text })),
      ...verdictBlocks(study, grid, settings),
      ...(charts.length > 0 ? [heading('Charts')] : []),
      ...charts.map((figure, place): Block => ({
        kind: 'figure',
        figure,
        height: figure.height ?? 270,
        caption: `Figure ${place + 1}. ${figure.title}. ${figure.caption}`,
      })),
      ...tableTypesOf(grid, settings.tableTypes).flatMap((type) => tableBlocks(grid, type, settings)),
      heading('Machine, versions and options'),
      ...originsOf(study).map((origin): Block => ({
        kind: 'facts',
        facts: [['Source', origin.name || 'a run'], ...originFacts(origin)],
      })),
      ...omissionsOf(study).map(note),
    ],
  };
}
