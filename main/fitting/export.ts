/** A study as a report, a figure or a table. */
import { figureSvg } from '../../core/charts/draw.ts';
import { documentHtml } from '../../core/documents/html.ts';
import { tableCsv, tableLatex, tableMarkdown } from '../../core/documents/text-table.ts';
import { InputError } from '../../core/errors.ts';
import { resultTable, studyDocument } from '../../core/fitting/study/report.ts';
import type { Study } from '../../core/fitting/study/study.ts';

export type StudyFormat = 'html' | 'pdf' | 'svg' | 'csv' | 'md' | 'tex';

export async function contentOf(study: Study, format: StudyFormat): Promise<string | Uint8Array> {
  if (format === 'csv') return tableCsv(resultTable(study.outcome, false));
  if (format === 'md') return tableMarkdown(resultTable(study.outcome, true));
  if (format === 'tex') return tableLatex(resultTable(study.outcome, true));
  const document = studyDocument(study);
  if (format === 'html') return documentHtml(document);
  if (format === 'pdf') return (await import('../export/pdf.ts')).documentPdf(document);
  const first = document.blocks.find((block) => block.kind === 'figure');
  if (!first) throw new InputError('This fit has no figure.');
  return figureSvg(first.figure);
}
