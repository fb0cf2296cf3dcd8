/** The parts of a NIST StRD file, found by their headings. The line numbers in its preamble are not trusted. */
import { InputError } from '../../errors.ts';
import { checkCount } from '../limits.ts';
import { finiteNumber, parseNumber } from '../numbers.ts';
import { counted, quoted } from '../text.ts';

export interface Equation {
  /** True for `log[y] = …`. */
  logarithmic: boolean;
  formula: string;
  line: number;
}

export interface ParameterTable {
  names: string[];
  starts: number[][];
  /** Absent when the rows hold only starts. */
  certified?: { params: number[]; standardDeviations: number[] };
}

export interface DataBlock {
  /** In lower case. */
  names: string[];
  rows: { line: number; values: number[] }[];
}

const EQUATION_START = /^(y|(?:log|ln) ?[[(] ?y ?[\])]) ?=/i;
const PARAMETER_HEADING = /starting values/i;
const PARAMETER_ROW = /^([\p{L}_][\p{L}\p{N}_]*) ?= ?(.*)$/u;
const DATA_HEADING = /^data: ?((?:(?:y|e|x\d*)(?: |$)){2,})$/i;

/** Trimmed, with each run of white space as one space, so that no pattern can backtrack far. */
export function linesOf(text: string): string[] {
  return text.split('\n').map((line) => line.replace(/\s+/g, ' ').trim());
}

function indexOfHeading(lines: string[], heading: string): number {
  return lines.findIndex((line) => line.toLowerCase().startsWith(heading.toLowerCase()));
}

function paragraphAt(lines: string[], first: number): string[] {
  const end = lines.findIndex((line, at) => at > first && (!line || PARAMETER_HEADING.test(line)));
  return lines.slice(first, end < 0 ? undefined : end);
}

/** The rest of the line that starts with `heading`. */
export function field(lines: string[], heading: string): string | undefined {
  return lines[indexOfHeading(lines, heading)]?.slice(heading.length).trim();
}

export function readDescription(lines: string[]): string {
  const heading = 'Description:';
  const first = indexOfHeading(lines, heading);
  return first < 0 ? '' : paragraphAt(lines, first).join(' ').slice(heading.length).trim();
}

export function readEquation(lines: string[]): Equation {
  const model = indexOfHeading(lines, 'Model:');
  if (model < 0) throw new InputError('There is no "Model:" section.');
  const section = lines.with(model, lines[model].slice('Model:'.length).trim());
  const first = section.findIndex((line, at) => at >= model && EQUATION_START.test(line));
  if (first < 0) throw new InputError('No line "y = …" follows "Model:".', { line: model + 1 });
  const formula = paragraphAt(section, first)
    .join(' ')
    .replace(EQUATION_START, '')
    .replace(/\+ ?e$/i, '')
    .replaceAll('[', '(')
    .replaceAll(']', ')')
    .replaceAll('**', '^')
    .trim();
  return { logarithmic: !/^y/i.test(section[first]), formula, line: first + 1 };
}

export function readParameters(lines: string[], equation: Equation): ParameterTable {
  const heading = lines.findIndex((line, at) => at >= equation.line && PARAMETER_HEADING.test(line));
  if (heading < 0) throw new InputError('No "Starting values" table follows the model.');
  const rows = new Map<string, number[]>();
  let width = 0;
  let namedStarts = 0;
  for (let at = heading + 1; at < lines.length && !/^(residual|data:)/i.test(lines[at]); at++) {
    const place = { line: at + 1 };
    const match = PARAMETER_ROW.exec(lines[at]);
    if (!match) {
      if (!rows.size) namedStarts += lines[at].match(/start ?\d/gi)?.length ?? 0;
      continue;
    }
    const [, name, rest] = match;
    const values = rest.split(' ').map((word) => finiteNumber(word, place));
    width ||= values.length;
    if (rows.has(name)) throw new InputError(`The parameter ${name} is listed twice.`, place);
    if (values.length !== width) {
      throw new InputError(
        `${name} has ${counted(values.length, 'value')}; those above have ${width}.`,
        place,
      );
    }
    rows.set(name, values);
  }
  if (!rows.size) throw new InputError('No rows such as "b1 = 500 250" follow.', { line: heading + 1 });
  checkCount(rows.size, 'parameters');
  checkCount(width, 'starts');
  const table = [...rows.values()];
  const columns = Array.from({ length: width }, (_, k) => table.map((row) => row[k]));
  const names = [...rows.keys()];
  if (width <= 2 || width === namedStarts) return { names, starts: columns };
  const [params, standardDeviations] = columns.slice(-2);
  return { names, starts: columns.slice(0, -2), certified: { params, standardDeviations } };
}

export function readData(lines: string[]): DataBlock {
  const heading = lines.findLastIndex((line) => line.length < 1000 && DATA_HEADING.test(line));
  if (heading < 0) throw new InputError('There is no line "Data: y x" above the data.');
  const names = lines[heading].toLowerCase().slice('data:'.length).trim().split(' ');
  if (
    !names.includes('y') ||
    !names.some((name) => name.startsWith('x')) ||
    new Set(names).size < names.length
  ) {
    throw new InputError('The columns must be y and x, each named once.', { line: heading + 1 });
  }
  checkCount(lines.length - heading - 1, 'points');
  const rows: DataBlock['rows'] = [];
  for (let line = heading + 2; line <= lines.length; line++) {
    const text = lines[line - 1];
    if (!text || text.startsWith('#')) continue;
    const values = text.split(' ').map((word) => finiteNumber(word, { line }));
    // As in FitBenchmarking, the rows say whether there are errors, not the heading.
    if (!rows.length && values.length === names.length + 1 && !names.includes('e')) names.push('e');
    if (!rows.length && values.length === names.length - 1 && names.at(-1) === 'e') names.pop();
    if (values.length !== names.length) {
      const wanted = `${names.length} numbers (${names.join(', ')})`;
      throw new InputError(`${wanted} are expected, not ${quoted(text)}.`, { line });
    }
    rows.push({ line, values });
  }
  if (!rows.length) throw new InputError('No data follow this line.', { line: heading + 1 });
  return { names, rows };
}

export function numberField(lines: string[], heading: string): number | undefined {
  return parseNumber(field(lines, heading) ?? '');
}
