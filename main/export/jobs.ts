/** Whole exports, from their source to files on disk or bytes for the window. */
import { join } from 'node:path';
import type { Filter } from '../../core/analysis/grid.ts';
import type { Settings } from '../../core/analysis/settings.ts';
import { writeAtomically } from '../files.ts';
import { Store } from '../store/store.ts';
import type { Progress } from '../workbench/messages.ts';
import { REPORT_FORMATS, type ReportFormat } from './formats.ts';
import { type Report, type ReportFile, reportFiles } from './report.ts';
import { reportOfRun } from './sources.ts';

export interface ExportRequest {
  source: { runId: number };
  title?: string;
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

/** The open history, or on another thread the folder to open it from. */
type History = Store | string;

async function* filesOf(
  request: ExportRequest,
  formats: readonly ReportFormat[],
  history: History,
  progress: (progress: Progress) => void,
): AsyncGenerator<ReportFile> {
  const { source, title, settings, hidden } = request;
  const store = typeof history === 'string' ? new Store(history, () => undefined) : history;
  try {
    progress({ message: 'Reading the results' });
    const report: Report = reportOfRun(store.runs, source.runId);
    progress({ message: 'Making the report' });
    for await (const file of reportFiles(
      { ...report, title: title || report.title, settings, hidden },
      formats,
    )) {
      progress({ message: `Made ${file.path.join('/')}` });
      yield file;
    }
  } finally {
    if (store !== history) store.close();
  }
}

/** Replaces files of the same names and touches nothing else. Returns the paths written. */
export async function exportToFolder(
  request: FolderRequest,
  history: History,
  progress: (progress: Progress) => void,
): Promise<string[]> {
  const written: string[] = [];
  for await (const { path, content } of filesOf(request, request.formats, history, progress)) {
    const file = join(request.folder, ...path);
    await writeAtomically(file, content);
    written.push(file);
  }
  return written;
}

export async function exportAsBytes(
  request: DownloadRequest,
  history: History,
  progress: (progress: Progress) => void,
): Promise<Uint8Array> {
  const { format } = request;
  const files: [string, Uint8Array][] = [];
  for await (const { path, content } of filesOf(
    request,
    format === 'zip' ? REPORT_FORMATS : [format],
    history,
    progress,
  )) {
    files.push([path.join('/'), typeof content === 'string' ? new TextEncoder().encode(content) : content]);
  }
  if (format !== 'zip') return files[0][1];
  const { zipSync } = await import('fflate');
  return zipSync(Object.fromEntries(files));
}
