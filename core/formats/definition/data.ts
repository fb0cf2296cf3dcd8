/** The data files that a problem file names. */
import { InputError, located } from '../../errors.ts';
import type { Problem } from '../../problem/problem.ts';
import { baseName } from '../file-name.ts';
import { findName } from '../names.ts';
import { parseWhole } from '../numbers.ts';
import type { ProblemSource } from '../problem-format.ts';
import {
  type ColumnChoices,
  readTable,
  selectPoints,
  type Table,
  type TableOptions,
} from '../table/index.ts';
import { DELIMITERS } from '../table/options.ts';
import { completeRows } from '../table/select.ts';
import { counted, quoted } from '../text.ts';
import type { Entries } from './entries.ts';
import { parseLiteral } from './literal.ts';
import type { DataShape } from './model-software.ts';
import type { Ranges } from './ranges.ts';

export interface Dataset extends Pick<Problem, 'x' | 'y' | 'e'>, DataShape {
  /** As the problem file gives it. */
  name: string;
}

export async function readDataset(
  name: string,
  source: ProblemSource,
  entries: Entries,
  notes: string[],
): Promise<Dataset> {
  const file = source.findFile(name);
  if (!file) {
    const reason = `The data file ${quoted(name)} is not beside this file or in a folder below it.`;
    throw new InputError(reason, { line: entries.lineOf('input_file') });
  }
  const choices = entries.read('columns', parseColumns);
  const table = await readTable(file, tableOptionsIn(entries));
  const { notes: found, ...points } =
    (!choices && located({ file: file.path }, () => numberedColumns(table))) || chosenColumns(table, choices);
  notes.push(...found.map((note) => `${baseName(name)}: ${note}`));
  return { name, ...points };
}

function tableOptionsIn(entries: Entries): TableOptions {
  return {
    delimiter: entries.read('delimiter', (text) => findName(text, DELIMITERS, 'delimiter')),
    decimal: entries.read('decimal', (text) =>
      findName(text, ['point', 'comma'], 'decimal mark') === 'point' ? '.' : ',',
    ),
    sheet: entries.text('sheet'),
    skipLines: entries.read('skip_lines', parseWhole),
  };
}

function parseColumns(text: string): ColumnChoices {
  const literal = parseLiteral(text);
  const fault = new InputError("Columns are chosen as in {'x': 'time', 'y': 3, 'e': None}.");
  if (!(literal instanceof Map)) throw fault;
  const choices: ColumnChoices = {};
  for (const [key, value] of literal) {
    const role = findName(key, ['x', 'y', 'e'], 'kind of column');
    const list = Array.isArray(value) ? value : [value];
    if (!list.every((item) => typeof item === 'string') || (role !== 'x' && list.length !== 1)) throw fault;
    if (role === 'x') choices.x = list;
    else if (role === 'e' && /^none$/i.test(list[0])) choices.e = null;
    else choices[role] = list[0];
  }
  return choices;
}

type Columns = Omit<Dataset, 'name'> & { notes: string[] };

function chosenColumns(table: Table, choices?: ColumnChoices): Columns {
  const { x, y, e, notes } = selectPoints(table, choices);
  return { x, y, e, notes, outputs: 1, predictorNames: x.map((_, k) => (x.length > 1 ? `x${k + 1}` : 'x')) };
}

/** A header such as "x0 x1 y0 y1" gives several predictors or outputs. */
function numberedColumns(table: Table): Columns | undefined {
  const names = table.names.map((name) => name.toLowerCase());
  const [xs, ys, es] = ['x', 'y', 'e'].map((role) =>
    [...names.keys()].filter((at) => names[at].replace(/\d+$/, '') === role),
  );
  const used = [...xs, ...ys, ...es];
  if (!xs.length || !ys.length || used.every((at) => names[at].length === 1)) return undefined;
  if (es.length && es.length !== ys.length) {
    throw new InputError(
      `There are ${counted(ys.length, 'y column')} but ${counted(es.length, 'error column')}.`,
    );
  }
  if (new Set(used.map((at) => names[at])).size < used.length)
    throw new InputError('Two columns have one name.');
  const notes = [...table.notes];
  const keep = completeRows(table, used, notes);
  // Outputs are matched to predictors and errors by their numbers, wherever their columns stand.
  const byNumber = (places: number[]): number[] =>
    places.toSorted((a, b) => Number(names[a].slice(1)) - Number(names[b].slice(1)));
  const pointByPoint = (places: number[]): Float64Array => {
    const columns = byNumber(places).map(keep);
    const count = columns.length;
    return new Float64Array(count * columns[0].length).map(
      (_, at) => columns[at % count][Math.floor(at / count)],
    );
  };
  return {
    x: byNumber(xs).map(keep),
    y: pointByPoint(ys),
    e: es.length ? pointByPoint(es) : undefined,
    predictorNames: xs.length + ys.length > 2 ? byNumber(xs).map((at) => names[at]) : ['x'],
    outputs: ys.length,
    notes,
  };
}

/** The points inside the ranges, ends included. "x" stands for the first predictor. */
export function withinRanges(data: Dataset, ranges: Ranges): Dataset {
  const limits = [...ranges].map(([name, range]) => {
    const found = findName(name, [...new Set(['x', ...data.predictorNames])], 'column');
    return { column: data.x[Math.max(0, data.predictorNames.indexOf(found))], range };
  });
  const inside = (i: number): boolean =>
    limits.every(({ column, range }) => range[0] <= column[i] && column[i] <= range[1]);
  const x = data.x.map((column) => column.filter((_, i) => inside(i)));
  if (!x[0].length) {
    const sorted = data.x[0].toSorted();
    throw new InputError(
      `No point of ${data.name} is inside the fit range: its x runs from ${sorted[0]} to ${sorted.at(-1)}.`,
    );
  }
  const cut = (values: Float64Array): Float64Array =>
    values.filter((_, at) => inside(Math.floor(at / data.outputs)));
  return { ...data, x, y: cut(data.y), e: data.e && cut(data.e) };
}
