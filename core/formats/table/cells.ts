/** Cells to numbers, with either decimal mark and with digits in groups. */
import { InputError } from '../../errors.ts';
import { parseNumber } from '../numbers.ts';
import { quoted } from '../text.ts';
import type { Cell, Row } from './grid.ts';
import type { DecimalMark } from './options.ts';

const MISSING = /^(|[-+]?nan|n\/?a|null|none|missing|[-–—?.*]+|#[a-z/0]+[!?]?)$/i;
const GROUPED: Record<DecimalMark, RegExp> = {
  '.': /^[-+−]?[1-9]\d{0,2}(?:(?:,\d{3})+|(?:,\d\d)+,\d{3}|(?:[\s'’]\d{3})+)(?:\.\d*)?$/,
  ',': /^[-+−]?[1-9]\d{0,2}(?:(?:\.\d{3})+|(?:[\s'’]\d{3})+)(?:,\d*)?$/,
};

export function isMissing(cell: Cell): boolean {
  return typeof cell === 'string' && MISSING.test(cell);
}

/** NaN if the cell is no number under this decimal mark. */
export function numberIn(cell: Cell, decimal: DecimalMark): number {
  if (typeof cell === 'number') return cell;
  if (decimal === '.') {
    // The fast path. Number also reads "" and 0x10, both of which fail the test of the second character.
    const plain = Number(cell);
    if (plain === plain && cell !== '' && !(cell.charCodeAt(1) > 0x39)) return plain;
  }
  if (GROUPED[decimal].test(cell)) {
    const digits = cell.replace(decimal === '.' ? /[,\s'’]/g : /[.\s'’]/g, '');
    return parseNumber(digits.replace(',', '.')) ?? NaN;
  }
  if (decimal === '.') return parseNumber(cell) ?? NaN;
  return cell.includes('.') ? NaN : (parseNumber(cell.replace(',', '.')) ?? NaN);
}

/** Under either decimal mark. */
export function isNumber(cell: Cell): boolean {
  return !Number.isNaN(numberIn(cell, '.')) || !Number.isNaN(numberIn(cell, ','));
}

/** "(12.5)" and "12.5-", as a spreadsheet's accounting formats write negative numbers. */
export function isAccountingNegative(text: string): boolean {
  const match = /^(?:\((\d.*)\)|(\d.*)[-−])$/.exec(text);
  return match !== null && isNumber((match[1] ?? match[2]).trim());
}

export function isText(cell: Cell): boolean {
  return !isNumber(cell) && !isMissing(cell);
}

interface Example {
  cell: string;
  line: number;
}

/** The first cell that only a point explains, that only a comma explains, and that either does differently. */
function findEvidence(rows: Row[]): Partial<Record<DecimalMark | 'either', Example>> {
  const found: ReturnType<typeof findEvidence> = {};
  for (const row of rows) {
    for (const cell of row.cells()) {
      if (typeof cell === 'number' || !/[.,]/.test(cell)) continue;
      const [point, comma] = [numberIn(cell, '.'), numberIn(cell, ',')].map((value) => !Number.isNaN(value));
      const example = { cell, line: row.line };
      if (point !== comma) found[point ? '.' : ','] ??= example;
      // Of the doubtful cells, one with a comma says most.
      else if (point && (!found.either || (cell.includes(',') && !found.either.cell.includes(',')))) {
        found.either = example;
      }
    }
  }
  return found;
}

/** Looks at every cell: a single "0,5" settles what all the "1,250" mean. */
export function findDecimalMark(rows: Row[], bySemicolons: boolean, notes: string[]): DecimalMark {
  const { '.': point, ',': comma, either } = findEvidence(rows);
  const advice = 'Say which is the decimal mark (--decimal point or --decimal comma).';
  if (point && comma) {
    const both = `${quoted(comma.cell)} has a decimal comma, but ${quoted(point.cell)} on line ${point.line} has a point.`;
    throw new InputError(`${both} Use one of them throughout. ${advice}`, { line: comma.line });
  }
  if (!either) return comma ? ',' : '.';
  const hasComma = either.cell.includes(',');
  const readings = `${numberIn(either.cell, ',')} or ${numberIn(either.cell, '.')}`;
  if (!point && !comma && hasComma && !bySemicolons) {
    throw new InputError(`${quoted(either.cell)} may mean ${readings}. ${advice}`, { line: either.line });
  }
  const decimal = comma || (!point && hasComma) ? ',' : '.';
  const isGrouping = either.cell.includes(decimal === '.' ? ',' : '.');
  if (isGrouping || (bySemicolons && !point && !comma)) {
    const value = numberIn(either.cell, decimal);
    notes.push(
      `${quoted(either.cell)} on line ${either.line} was read as ${value}, and others like it alike.`,
    );
  }
  return decimal;
}
