/** A printed report as plain data, which documentHtml and documentPdf lay out. */
import type { Figure } from '../charts/figure.ts';
import type { TextTable } from './text-table.ts';

export type Block =
  | { kind: 'heading'; text: string }
  /** `lead` is set in bold before the text. A `note` is small and grey. */
  | { kind: 'text'; text: string; lead?: string; note?: boolean }
  | { kind: 'facts'; facts: [name: string, value: string][] }
  | { kind: 'table'; table: TextTable }
  | { kind: 'figure'; figure: Figure; caption?: string; height?: number };

export interface ReportDocument {
  title: string;
  subtitle?: string;
  blocks: Block[];
}
