/** Rows of cells to a grid of numbers. */
import { InputError } from '../../errors.ts';
import { LIMITS } from '../limits.ts';
import { quoted } from '../text.ts';
import { findDecimalMark, isAccountingNegative, isMissing, isNumber, numberIn } from './cells.ts';
import { describeRows, type Grid, listLines, type Row } from './grid.ts';
import { findStructure } from './header.ts';
import type { DecimalMark, Delimiter } from './options.ts';

export interface Dialect {
  /** Absent for a workbook. */
  delimiter?: Delimiter;
  decimal?: DecimalMark;
}

export function fillGrid(rows: Row[], { delimiter, decimal: given }: Dialect): Grid {
  const bySpaces = delimiter === 'space';
  const { width, header, headerLine, units, titles, data } = findStructure(rows, bySpaces);
  if (data.length * width > LIMITS.cells) {
    throw new InputError(
      `There are ${data.length} rows of ${width} cells; the limit is ${LIMITS.cells} cells.`,
    );
  }
  const notes = titles.length ? [`Skipped above the data: ${listLines(titles)}.`] : [];
  if (header?.[0] && header.length > 1 && header.slice(1).every(isNumber)) {
    notes.push(
      `Line ${headerLine} starts with ${quoted(header[0])}, so it was read as the header, not as data.`,
    );
  }
  const decimal = given ?? findDecimalMark(data, delimiter === 'semicolon', notes);
  const values = new Float64Array(data.length * width).fill(NaN);
  const firstText = new Array<string | undefined>(width).fill(undefined);
  const ragged: number[] = [];
  data.forEach((row, i) => {
    const cells = row.cells();
    // With a number too many, or a gap that spaces cannot show, any cell may be in the wrong column.
    if (cells.slice(width).some(isNumber) || (bySpaces && cells.length < width)) {
      ragged.push(row.line);
      return;
    }
    for (let k = 0; k < Math.min(width, cells.length); k++) {
      const value = numberIn(cells[k], decimal);
      values[i * width + k] = value;
      if (!Number.isNaN(value) || isMissing(cells[k])) continue;
      const text = String(cells[k]);
      firstText[k] ??= text;
      if (isAccountingNegative(text) && !isAccountingNegative(firstText[k] ?? '')) firstText[k] = text;
    }
  });
  if (ragged.length) notes.push(`Not read, for not having ${width} cells: ${describeRows(ragged)}.`);
  const layout = [
    delimiter && `${delimiter}-separated`,
    decimal === ',' && 'decimal comma',
    headerLine ? `header on line ${headerLine}` : 'no header',
  ];
  return {
    rows: data.length,
    columns: width,
    values,
    header,
    units,
    lines: data.map(({ line }) => line),
    firstText,
    layout: layout.filter(Boolean).join(', '),
    notes,
  };
}
