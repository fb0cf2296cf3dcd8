/** The files of a report. Code for charts and print is loaded only for the formats that need it. */
import { bySet, costsOf, type Filter, filtered, type Grid, ofCost } from '../../core/analysis/grid.ts';
import { packDatasets } from '../../core/analysis/report-data.ts';
import type { Settings } from '../../core/analysis/settings.ts';
import { standingsTable } from '../../core/analysis/standings.ts';
import { studyOf } from '../../core/analysis/study.ts';
import { TABLE_WRITERS, tableFile, type TableFormat } from '../../core/analysis/table-export.ts';
import { tableTypesOf } from '../../core/analysis/tables.ts';
import { verdictOf } from '../../core/analysis/verdict.ts';
import type { Dataset, FitDetail, FitSummary } from '../../core/benchmark/results.ts';
import { safeFileName, slug, uniqueNames } from '../../core/documents/file-name.ts';
import { VERSION } from '../environment.ts';
import type { ReportFormat } from './formats.ts';
import { reportPage } from './page.ts';

export interface Report {
  title: string;
  datasets: Dataset<FitSummary>[];
  /** Called only for the fits that the page has room for. */
  detailOf(label: string, fit: FitSummary): FitDetail | undefined;
  /** Doubts about the source, such as a part of it that was lost. */
  warnings: string[];
}

/** How the results are shown. */
export interface View {
  settings: Settings;
  hidden: Filter;
}

export interface ReportFile {
  /** The parts of its path from the report's folder. Each is a plain name. */
  path: string[];
  content: string | Uint8Array;
}

const FIGURES = 'figures';
const TAKEN_NAMES = ['report.html', 'report.pdf', 'checkpoint.json', FIGURES];

function* tableFiles(grid: Grid, settings: Settings, format: TableFormat): Generator<ReportFile> {
  const folderFor = uniqueNames(TAKEN_NAMES);
  for (const [label, ofSet] of bySet(grid)) {
    const folder = folderFor(safeFileName(label));
    for (const type of tableTypesOf(ofSet, settings.tableTypes)) {
      const { name, text } = tableFile(ofSet, type, settings, format);
      yield { path: [folder, name], content: text };
    }
  }
  if (format === 'csv') return;
  const nameFor = uniqueNames();
  for (const cost of costsOf(grid)) {
    const table = standingsTable(verdictOf(ofCost(grid, cost), settings));
    yield {
      path: [`${nameFor(`standings_${slug(cost)}`)}.${format}`],
      content: TABLE_WRITERS[format](table),
    };
  }
}

async function* figureFiles(
  grid: Grid,
  settings: Settings,
  format: 'svg' | 'png',
): AsyncGenerator<ReportFile> {
  const { summaryCharts } = await import('../../core/analysis/charts/summary-charts.ts');
  const draw =
    format === 'svg'
      ? (await import('../../core/charts/draw.ts')).figureSvg
      : (await import('./png.ts')).figurePng;
  const nameFor = uniqueNames();
  for (const chart of summaryCharts(grid, settings)) {
    yield {
      path: [FIGURES, `${nameFor(slug(chart.title))}.${format}`],
      content: await draw(chart, { height: chart.height }),
    };
  }
}

export async function* reportFiles(
  { title, datasets, detailOf, warnings }: Report,
  { settings, hidden }: View,
  formats: readonly ReportFormat[],
): AsyncGenerator<ReportFile> {
  const study = studyOf(datasets);
  const grid = filtered(study, hidden);
  for (const format of new Set(formats)) {
    if (format === 'html') {
      const data = {
        title,
        warnings,
        version: VERSION,
        settings,
        hidden,
        datasets: packDatasets(study, detailOf),
      };
      yield { path: ['report.html'], content: reportPage(data) };
    } else if (format === 'pdf') {
      const { reportDocument } = await import('../../core/analysis/report-document.ts');
      const { documentPdf } = await import('./pdf.ts');
      yield {
        path: ['report.pdf'],
        content: await documentPdf(reportDocument({ title, warnings }, study, grid, settings)),
      };
    } else if (format === 'svg' || format === 'png') yield* figureFiles(grid, settings, format);
    else yield* tableFiles(grid, settings, format);
  }
}
