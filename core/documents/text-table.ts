/** A table of text as CSV, Markdown and LaTeX. In each, users' text stays text. */
import Papa from 'papaparse';
import { printable } from './markup.ts';

export interface StyledCell {
  /** May hold line breaks. */
  text: string;
  bold?: boolean;
  /** Background and text colours, as #rrggbb, for the formats that show them. */
  fill?: string;
  ink?: string;
}

/** A number is written with all its digits. */
export type TextCell = string | number | StyledCell;

export interface TextTable {
  caption?: string;
  /** One or more header rows. */
  head: string[][];
  body: TextCell[][];
  /** How many columns at the left name the row; the rest hold figures. By default 1. */
  rowHeaders?: number;
}

export function styled(cell: TextCell): StyledCell {
  return typeof cell === 'object' ? cell : { text: String(cell) };
}

/** Spreadsheets run a cell that starts with one of these, in ASCII or full width, unless it is just a number. */
const FORMULA = /^(?![-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$)(?:[\t\r\n]|\s*[-+=@＝＋－＠])/i;

export function tableCsv({ head, body }: TextTable): string {
  const rows = [...head, ...body.map((row) => row.map((cell) => styled(cell).text))];
  // Where the list separator is a semicolon, an unquoted one would start a new cell.
  const quotes = (text: string): boolean => /[;\t]/.test(text);
  return `${Papa.unparse(rows, { newline: '\n', escapeFormulae: FORMULA, quotes })}\n`;
}

function linesOf(cell: TextCell, escape: (text: string) => string): string[] {
  return styled(cell)
    .text.split('\n')
    .map((line) => escape(printable(line)));
}

function escapeMarkdown(text: string): string {
  return text.replace(/[\\`*_[\]|~$!#]/g, '\\$&').replace(/[<>&]/g, (sign) => `&#${sign.charCodeAt(0)};`);
}

export function tableMarkdown({ caption, head, body, rowHeaders = 1 }: TextTable): string {
  const cellText = (cell: TextCell): string => {
    const text = linesOf(cell, escapeMarkdown).join('<br>');
    return styled(cell).bold ? `**${text}**` : text;
  };
  // Markdown has one header row.
  const headings = head[0].map((_, c) =>
    head
      .map((row) => row[c])
      .filter(Boolean)
      .join('\n'),
  );
  const rule = headings.map((_, c) => (c < rowHeaders ? ':--' : '--:'));
  const rows = [headings.map(cellText), rule, ...body.map((row) => row.map(cellText))];
  const lines = rows.map((row) => `| ${row.join(' | ')} |`);
  return [...(caption ? [escapeMarkdown(printable(caption)), ''] : []), ...lines, ''].join('\n');
}

const GREEK =
  'alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi o pi rho varsigma sigma tau upsilon phi chi psi omega';
const LATEX_SIGNS = new Map<string, string>([
  ...[...'&%$#_{}'].map((sign) => [sign, `\\${sign}`] as const),
  // After \\ these would be read as its options.
  ...[...'[]*'].map((sign) => [sign, `{${sign}}`] as const),
  ...Object.entries({
    '\\': 'backslash',
    '~': 'asciitilde',
    '^': 'asciicircum',
    '<': 'less',
    '>': 'greater',
    '|': 'bar',
  }).map(([sign, name]) => [sign, `\\text${name}{}`] as const),
  // pdfLaTeX stops at these unless they are set as mathematics.
  ...Object.entries({
    '≤': '\\le',
    '≥': '\\ge',
    '−': '-',
    '∞': '\\infty',
    '′': "'",
    Δ: '\\Delta',
    Σ: '\\Sigma',
    Γ: '\\Gamma',
    Ω: '\\Omega',
  }).map(([sign, code]) => [sign, `$${code}$`] as const),
  ...GREEK.split(' ').map(
    (name, k) => [String.fromCharCode(0x3b1 + k), name === 'o' ? name : `$\\${name}$`] as const,
  ),
]);

function escapeLatex(text: string): string {
  return Array.from(text, (sign) => LATEX_SIGNS.get(sign) ?? sign).join('');
}

/** For \input into a document that loads booktabs and longtable. */
export function tableLatex({ caption, head, body, rowHeaders = 1 }: TextTable): string {
  const sides = head[0].map((_, c) => (c < rowHeaders ? 'l' : 'r'));
  const cellText = (cell: TextCell, c: number): string => {
    const lines = linesOf(cell, escapeLatex);
    const text = lines.length > 1 ? `\\shortstack[${sides[c]}]{${lines.join(' \\\\ ')}}` : lines[0];
    return styled(cell).bold ? `\\textbf{${text}}` : text;
  };
  const rowText = (row: TextCell[]): string => `${row.map(cellText).join(' & ')} \\\\`;
  const heading = ['\\toprule', ...head.map(rowText), '\\midrule'];
  return [
    '% Needs \\usepackage{booktabs,longtable}',
    `\\begin{longtable}{${sides.join('')}}`,
    ...(caption ? [`\\caption{${escapeLatex(printable(caption))}} \\\\`] : []),
    ...[...heading, '\\endfirsthead', ...heading, '\\endhead'],
    ...body.map(rowText),
    '\\bottomrule',
    '\\end{longtable}',
    '',
  ].join('\n');
}
