/** Text to rows of cells. */
import Papa from 'papaparse';
import { isNumber } from './cells.ts';
import { modeOf, type Row, spread } from './grid.ts';
import { type Delimiter, DELIMITERS, type TableOptions } from './options.ts';

const MARKS: Record<Delimiter, string> = { tab: '\t', semicolon: ';', bar: '|', space: ' ', comma: ',' };
/** A spreadsheet's #N/A or #DIV/0! is a missing value, not a comment. */
const COMMENT_MARK = /^\s*(?:#(?!N\/A|[A-Z/0]+[!?])|%|!|\/\/)[#%!/]*/;
const SAMPLE_LINES = 200;
const SAMPLE_CHARACTERS = 200_000;
const MOST_LINES_IN_A_CELL = 10;

interface Line {
  line: number;
  text: string;
  isComment: boolean;
}

export function splitText(text: string, options: TableOptions): { rows: Row[]; delimiter: Delimiter } {
  // Excel reads and writes a first line that names the delimiter.
  const declared = /^"?sep=(.)"?\n/i.exec(text)?.[1];
  const lines = linesOf(text, Math.max(options.skipLines ?? 0, declared ? 1 : 0));
  const delimiter =
    options.delimiter ?? DELIMITERS.find((name) => MARKS[name] === declared) ?? findDelimiter(lines, options);
  const isEmpty = /^([\s,;|"]*|```\w*)$/;
  const rows = lines
    .filter((line) => !isEmpty.test(line.text))
    .map(({ line, text, isComment }) => ({ line, isComment, cells: () => splitLine(text, delimiter) }));
  return { rows, delimiter };
}

function linesOf(text: string, skipped: number): Line[] {
  const physical = text.split('\n');
  const lines: Line[] = [];
  for (let at = skipped; at < physical.length; at++) {
    const line = at + 1;
    const mark = COMMENT_MARK.exec(physical[at]);
    if (mark) {
      lines.push({ line, text: physical[at].slice(mark[0].length), isComment: true });
      continue;
    }
    const last = endOfQuotedCell(physical, at);
    const whole = last === at ? physical[at] : physical.slice(at, last + 1).join(' ');
    lines.push({ line, text: withoutRemark(whole), isComment: false });
    at = last;
  }
  return lines;
}

/** The line on which a row ends: a quoted cell may hold line breaks. A stray quote joins nothing. */
function endOfQuotedCell(lines: string[], first: number): number {
  const isOpen = (line: string): boolean => line.includes('"') && line.split('"').length % 2 === 0;
  if (!isOpen(lines[first]) || !/(^|[,;\t|])"([^"]|"")*$/.test(lines[first].slice(-1000))) return first;
  let open = true;
  for (let at = first + 1; at < Math.min(lines.length, first + MOST_LINES_IN_A_CELL); at++) {
    if (isOpen(lines[at])) open = !open;
    if (!open) return /"($|[,;\t|])/.test(lines[at]) ? at : first;
  }
  return first;
}

/** Drops a remark that follows the numbers, as in "1 2 # note". */
function withoutRemark(text: string): string {
  if (!text.includes('#') || text.includes('"') || !/^\s*[-+.\d]/.test(text)) return text;
  const at = text.search(/\s#(?!N\/A|[A-Z/0]+[!?])/);
  return at < 0 ? text : text.slice(0, at);
}

function splitLine(text: string, delimiter: Delimiter): string[] {
  const hasQuotes = text.includes('"');
  if (delimiter === 'space') {
    if (!hasQuotes) return text.trim().split(/[ \t]+/);
    return (text.match(/"[^"]*"|[^ \t]+/g) ?? []).map(unquote);
  }
  const mark = MARKS[delimiter];
  if (!hasQuotes) return text.split(mark).map((cell) => cell.trim());
  const [cells = []] = Papa.parse<string[]>(text, { delimiter: mark, newline: '\n' }).data;
  return cells.map((cell) => unquote(cell.trim()));
}

function unquote(cell: string): string {
  return /^=?"(.*)"$/.exec(cell)?.[1].trim() ?? cell;
}

/** The delimiter under which most digits lie in numbers, in rows of one width. */
function findDelimiter(lines: Line[], { decimal }: TableOptions): Delimiter {
  const candidates = lines.filter(({ text, isComment }) => !isComment && /\d/.test(text));
  const longest = candidates.reduce((most, { text }) => Math.max(most, text.length), 1);
  const count = Math.max(2, Math.min(SAMPLE_LINES, Math.floor(SAMPLE_CHARACTERS / longest)));
  const sample = spread(candidates, count).map(({ text }) => text);
  const judged = DELIMITERS.map((delimiter) => ({ delimiter, ...judge(sample, delimiter) })).filter(
    ({ delimiter, width }) => width > 1 || delimiter === 'space',
  );
  // "1,5" is two columns, unless the comma is known to be the decimal mark.
  const rank = ({ score, width }: Judgement): number => score + (width > 1 === (decimal !== ',') ? 1e-6 : 0);
  const byTabs = judged.find(({ delimiter }) => delimiter === 'tab');
  const best = judged.reduce((a, b) => (rank(b) > rank(a) ? b : a));
  // Between tabs an empty cell keeps its place, which spaces would lose.
  return byTabs && byTabs.score >= best.score ? 'tab' : best.delimiter;
}

interface Judgement {
  score: number;
  width: number;
}

function judge(sample: string[], delimiter: Delimiter): Judgement {
  const digitsIn = (text: string): number => text.replace(/\D/g, '').length;
  // Split at its commas, "10,5 200,25" would seem to hold 5 200.
  const counts = (cell: string): boolean => isNumber(cell) && !(delimiter === 'comma' && cell.includes(' '));
  const rows = sample
    .map((text) => {
      const cells = splitLine(text, delimiter);
      return { width: cells.length, share: digitsIn(cells.filter(counts).join('')) / digitsIn(text) };
    })
    .filter(({ share }) => share > 0);
  const mostlyNumbers = rows.filter(({ share }) => share === 1);
  const width = modeOf((mostlyNumbers.length ? mostlyNumbers : rows).map((row) => row.width));
  const score = rows.reduce((sum, row) => sum + (row.width === width ? row.share : row.share / 2), 0);
  return { score, width };
}
