/** Whole exports, from their source to files on disk or bytes for the window. */
import { existsSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import type { Filter } from '../../core/analysis/grid.ts';
import { originsOf } from '../../core/analysis/provenance.ts';
import { type Settings, settingsOf } from '../../core/analysis/settings.ts';
import { InputError } from '../../core/errors.ts';
import { writeAtomically } from '../files.ts';
import { Store } from '../store/store.ts';
import type { Progress } from '../workbench/messages.ts';
import { REPORT_FORMATS, type ReportFormat } from './formats.ts';
import { type ReportFile, reportFiles } from './report.ts';
import { reportOfCheckpoint, reportOfRun } from './sources.ts';

interface ExportRequest {
  /** A stored run, or the path of a checkpoint. */
  source: { runId: number } | { checkpoint: string };
  title?: string;
  /** These override the output options of the run that made the results. */
  settings?: Partial<Settings>;
  hidden?: Filter;
}

export interface FolderRequest extends ExportRequest {
  folder: string;
  formats: ReportFormat[];
}

export interface DownloadRequest extends ExportRequest {
  /** A zip holds every format. */
  format: 'html' | 'pdf' | 'zip';
}

export interface Exported {
  files: string[];
  warnings: string[];
}

export interface Surroundings {
  /** The open history, or on another thread the folder to open it from. */
  history: Store | string;
  progress(progress: Progress): void;
}

async function colourWarnings({ colourMap }: Settings): Promise<string[]> {
  const standard = settingsOf().colourMap;
  if (colourMap === standard || (await import('../../core/analysis/shades.ts')).isColourMap(colourMap))
    return [];
  return [`Fitbench has no colour map "${colourMap}", so the tables use ${standard}.`];
}

/** Hands each file to `take`, and returns the warnings. */
async function makeFiles(
  { source, title, settings: overrides, hidden = {} }: ExportRequest,
  formats: readonly ReportFormat[],
  { history, progress }: Surroundings,
  take: (file: ReportFile) => unknown,
): Promise<string[]> {
  let opened: Store | undefined;
  const store = (): Store =>
    typeof history === 'string' ? (opened = new Store(history, () => undefined)) : history;
  try {
    progress({ message: 'Reading the results' });
    const report =
      'runId' in source
        ? await reportOfRun(store().runs, source.runId)
        : await reportOfCheckpoint(source.checkpoint);
    const settings = settingsOf(originsOf(report)[0]?.options?.output, overrides);
    progress({ message: 'Making the report' });
    for await (const file of reportFiles(
      { ...report, title: title || report.title },
      { settings, hidden },
      formats,
    )) {
      await take(file);
      progress({ message: `Made ${file.path.join('/')}` });
    }
    return [...report.warnings, ...(await colourWarnings(settings))];
  } finally {
    opened?.close();
  }
}

/** Replaces files of the same names, and touches nothing else. */
export async function exportToFolder(request: FolderRequest, surroundings: Surroundings): Promise<Exported> {
  const { source, folder, formats } = request;
  const files: string[] = [];
  const warnings = await makeFiles(request, formats, surroundings, async ({ path, content }) => {
    const file = join(folder, ...path);
    if (
      'checkpoint' in source &&
      existsSync(file) &&
      realpathSync(file) === realpathSync(source.checkpoint)
    ) {
      throw new InputError('The report would replace its own checkpoint. Choose another folder.', { file });
    }
    await writeAtomically(file, content);
    files.push(file);
  });
  return { files, warnings };
}

export async function exportAsBytes(
  request: DownloadRequest,
  surroundings: Surroundings,
): Promise<Uint8Array> {
  const { format } = request;
  const files: [string, Uint8Array][] = [];
  await makeFiles(request, format === 'zip' ? REPORT_FORMATS : [format], surroundings, ({ path, content }) =>
    files.push([path.join('/'), typeof content === 'string' ? new TextEncoder().encode(content) : content]),
  );
  if (format !== 'zip') return files[0][1];
  const { zipSync } = await import('fflate');
  return zipSync(Object.fromEntries(files));
}
