/** Which of a table's columns are x, y and the errors, and which of its rows can be used. */
import { InputError, located } from '../../errors.ts';
import { didYouMean } from '../../registry.ts';
import { counted, quoted } from '../text.ts';
import { isAccountingNegative } from './cells.ts';
import { foldName, namesErrors, splitUnit } from './column-names.ts';
import { describeRows } from './grid.ts';
import type { Table } from './index.ts';

/** A name in any letter case, or a number counted from 1. */
export type ColumnChoice = string | number;

/** What is left out is found by name, or else by position: (k,) x, y, e. */
export interface ColumnChoices {
  x?: ColumnChoice | ColumnChoice[];
  y?: ColumnChoice;
  /** null for no errors. */
  e?: ColumnChoice | null;
  /** The column that tells the curves of a series apart; true to find it. */
  k?: ColumnChoice | true;
}

export interface SelectedPoints {
  x: Float64Array[];
  y: Float64Array;
  e?: Float64Array;
  k?: Float64Array;
  /** Counted from 1. */
  chosen: { x: number[]; y: number; e?: number; k?: number };
  /** The table's notes, the guesses made here, and the rows dropped. */
  notes: string[];
}

type Role = 'k' | 'x' | 'y';

export function selectPoints(table: Table, choices: ColumnChoices = {}): SelectedPoints {
  return located({ file: table.file }, () => {
    const notes = [...table.notes];
    const { k, x, y, e } = chooseColumns(table, choices, notes);
    const keep = completeRows(table, [...k, ...x, ...y, ...e], notes);
    const fromOne = (at: number): number => at + 1;
    return {
      x: x.map(keep),
      y: keep(y[0]),
      e: e.map(keep).at(0),
      k: k.map(keep).at(0),
      chosen: { x: x.map(fromOne), y: fromOne(y[0]), e: e.map(fromOne).at(0), k: k.map(fromOne).at(0) },
      notes,
    };
  });
}

/** Gives any column without the rows in which one of the `used` columns has no finite number. */
export function completeRows(
  table: Table,
  used: number[],
  notes: string[],
): (column: number) => Float64Array {
  const { columns, lines, firstText } = table;
  const empty = used.find((at) => !holdsNumbers(table, at));
  if (empty !== undefined) {
    const example = firstText[empty] ? `, only text such as ${quoted(firstText[empty])}` : '';
    throw new InputError(`There are no numbers in ${describeColumn(table, empty)}${example}.`);
  }
  // Dropping every negative value would bias the fit, and brackets may as well mark a doubtful one.
  const signed = used.find((at) => isAccountingNegative(firstText[at] ?? ''));
  if (signed !== undefined) {
    const what = `${quoted(firstText[signed] ?? '')} in ${describeColumn(table, signed)} may be a negative number`;
    throw new InputError(`${what}. Write negative numbers with the minus sign in front.`);
  }
  const dropped: number[] = [];
  const isKept = columns[0].map((_, i) => {
    const complete = used.every((at) => Number.isFinite(columns[at][i]));
    if (!complete) dropped.push(lines?.[i] ?? i + 1);
    return Number(complete);
  });
  if (dropped.length === isKept.length) throw new InputError('No row has a number in every column used.');
  if (!dropped.length) return (at) => columns[at];
  const text = used.map((at) => firstText[at]).find(Boolean);
  const cause = text ? `a missing value or text such as ${quoted(text)}` : 'a missing or infinite value';
  notes.push(`Dropped ${describeRows(dropped, lines ? 'line' : 'row')} for ${cause}.`);
  return (at) => columns[at].filter((_, i) => isKept[i]);
}

function holdsNumbers({ columns }: Table, at: number): boolean {
  return columns[at].some(Number.isFinite);
}

function describeColumn({ names }: Table, at: number): string {
  return names[at] ? `column ${at + 1} (${names[at]})` : `column ${at + 1}`;
}

function namedColumn({ names }: Table, name: string): number | undefined {
  const matching = (fold: (text: string) => string): number[] =>
    [...names.keys()].filter((at) => names[at] && fold(names[at]) === fold(name));
  const exact = matching(String);
  const found = exact.length ? exact : matching(foldName);
  if (found.length <= 1) return found.at(0);
  const places = found.map((at) => at + 1).join(' and ');
  throw new InputError(`Columns ${places} are each named ${quoted(name)}. Choose one by its number.`);
}

function findColumn(table: Table, choice: ColumnChoice): number {
  const { names, units } = table;
  if (typeof choice === 'string') {
    const { name, unit } = splitUnit(choice.trim());
    const withUnit = names.findIndex(
      (other, at) => unit && foldName(other) === foldName(name) && units[at] === unit,
    );
    const named = withUnit >= 0 ? withUnit : namedColumn(table, choice.trim());
    if (named !== undefined) return named;
  }
  const number = /^\d+$/.test(String(choice)) ? Number(choice) : NaN;
  if (number >= 1 && number <= names.length) return number - 1;
  const known = names.filter(Boolean);
  const list = known.length ? `: ${known.slice(0, 30).join(', ')}` : ', with no names';
  const hint = `There ${names.length > 1 ? 'are' : 'is'} ${counted(names.length, 'column')}, counted from 1${list}.`;
  const nearest = Number.isNaN(number) ? didYouMean(String(choice), known) : '';
  throw new InputError(`There is no column ${quoted(String(choice))}.${nearest} ${hint}`);
}

function chooseColumns(table: Table, choices: ColumnChoices, notes: string[]): Record<Role | 'e', number[]> {
  const given = (choice: ColumnChoices[keyof ColumnChoices]): number[] =>
    choice == null || choice === true ? [] : [choice].flat().map((one) => findColumn(table, one));
  const chosen = { k: given(choices.k), x: given(choices.x), y: given(choices.y), e: given(choices.e) };
  const free = (): number[] => {
    const taken = Object.values(chosen).flat();
    return [...table.names.keys()].filter((at) => !taken.includes(at));
  };
  const roles: Role[] = choices.k === undefined ? ['x', 'y'] : ['k', 'x', 'y'];
  const open = (): Role[] => roles.filter((role) => !chosen[role].length);
  for (const role of open()) {
    const named = namedColumn(table, role);
    if (named !== undefined && free().includes(named)) chosen[role] = [named];
  }
  const guessed: (Role | 'e')[] = open();
  byPosition(table, free(), open()).forEach((at, order) => (chosen[guessed[order]] = [at]));

  const spare = (): number[] => free().filter((at) => holdsNumbers(table, at) && !isCounter(table, at));
  const hasHeader = table.names.some(Boolean);
  if (choices.e === undefined) {
    const [x, y] = [chosen.x[0], chosen.y[0]];
    const named = spare().filter((at) => namesErrors(table.names[at], table.names[x]));
    const plain = named.find((at) => foldName(table.names[at]) === 'e');
    // Beside several curves, the errors of one are in the column after it.
    const only = named.length === 1 && spare().length === 1 ? named[0] : undefined;
    const unnamed = !hasHeader && guessed.includes('y') ? spare() : [];
    const found = plain ?? only ?? [...named, ...unnamed].find((at) => at === y + 1);
    if (found !== undefined) chosen.e = [found];
    if (found !== undefined && found !== plain) guessed.push('e');
  }
  const blank = free().find((at) => namesErrors(table.names[at], '') && !holdsNumbers(table, at));
  if (choices.e === undefined && !chosen.e.length && blank !== undefined) {
    notes.push(`No errors are used: there are no numbers in ${describeColumn(table, blank)}.`);
  }
  const unused = spare();
  const unusedErrors = choices.e === undefined && unused.some((at) => namesErrors(table.names[at], ''));
  if (guessed.length ? hasHeader || unused.length : unusedErrors) {
    const used = [...roles, 'e' as const].flatMap((role) =>
      chosen[role].map((at) => `${describeColumn(table, at)} as ${role === 'e' ? 'the errors' : role}`),
    );
    notes.push(
      `Using ${used.join(', ')}${unused.length ? `; ${counted(unused.length, 'column')} unused` : ''}.`,
    );
  }
  return chosen;
}

/** The row numbers that pandas and R write under an empty name. */
function isCounter({ names, columns }: Table, at: number): boolean {
  const isUnnamed = /^(|Unnamed: 0)$/.test(names[at]) && names.filter(Boolean).length > 1;
  return at === 0 && isUnnamed && columns[0].every(Number.isInteger);
}

function byPosition(table: Table, free: number[], roles: Role[]): number[] {
  if (!roles.length) return [];
  const numeric = free.filter((at) => holdsNumbers(table, at) && !isCounter(table, at));
  // In first place, E is more often an energy than an error.
  const plain = numeric.filter(
    (at) => !namesErrors(table.names[at], '') || (at === 0 && table.names[0].length < 2),
  );
  const picked = (plain.length >= roles.length ? plain : numeric).slice(0, roles.length);
  // A column of dates or of values with units was meant to be read: passing over it would shift the rest.
  const passed = free.filter(
    (at) => !numeric.includes(at) && (picked.length < roles.length || at < Math.max(...picked)),
  );
  const unread = passed.find((at) => /^\W?\d/.test(table.firstText[at] ?? ''));
  if (unread !== undefined) {
    const what = `${quoted(table.firstText[unread] ?? '')} in ${describeColumn(table, unread)} is not a plain number`;
    throw new InputError(`${what}. Make that column numbers, or choose the columns to use.`);
  }
  if (picked.length < roles.length) {
    const count = counted([...table.names.keys()].filter((at) => holdsNumbers(table, at)).length, 'column');
    const needed = roles.slice(picked.length).join(' and ');
    throw new InputError(
      `There is no column for ${needed}: the table has ${count} of numbers (${table.layout}).`,
    );
  }
  return picked;
}
