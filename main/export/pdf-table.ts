/** A table for print. One that is wider than the page is cut into parts, each with the row names. */
import type { Content, CustomTableLayout, TableCell } from 'pdfmake/interfaces.js';
import { highest, sum } from '../../core/analysis/statistics.ts';
import { THEMES } from '../../core/charts/style.ts';
import { FONT_SIZE, textWidth } from '../../core/charts/svg.ts';
import { styled, type TextCell, type TextTable } from '../../core/documents/text-table.ts';

const TABLE_FONT_SIZE = 7.5;
const PADDING = 4;
/** A table of up to this many lines stays on one page. */
const MOST_LINES_UNBROKEN = 20;
/** A longer heading wraps, and a longer cell too. */
const WIDEST_HEADING = 62;
const WIDEST_CELL = 190;
const { ink, grid, muted } = THEMES.light;

const widthOf = (text: string): number => (textWidth(text) * TABLE_FONT_SIZE) / FONT_SIZE;

function columnWidth({ head, body }: TextTable, c: number): number {
  const headings = head.flatMap((row) => [
    Math.min(WIDEST_HEADING, widthOf(row[c])),
    ...row[c].split(/[ -]/).map((word) => 1.05 * widthOf(word)),
  ]);
  const lines = body.flatMap((row) => styled(row[c]).text.split('\n'));
  return Math.min(WIDEST_CELL, highest([...headings, ...lines.map(widthOf)])) + 2 * PADDING + 2;
}

/** Runs of columns that fit in `room`, as few and as even as can be. */
function splitColumns(columns: number[], widths: number[], room: number): number[][] {
  const fill = (most: number): number[][] => {
    const parts: number[][] = [[]];
    for (const c of columns) {
      const part = parts[parts.length - 1];
      const full = part.length >= most || sum([...part, c].map((k) => widths[k])) > room;
      if (part.length > 0 && full) parts.push([c]);
      else part.push(c);
    }
    return parts;
  };
  const tight = fill(Infinity);
  const even = fill(Math.ceil(columns.length / tight.length));
  return even.length === tight.length ? even : tight;
}

export function pdfTable(table: TextTable, pageWidth: number): Content[] {
  const { caption, head, body, rowHeaders = 1 } = table;
  const all = [...head[0].keys()];
  const widths = all.map((c) => columnWidth(table, c));
  const names = all.slice(0, rowHeaders);
  const parts = splitColumns(all.slice(rowHeaders), widths, pageWidth - sum(widths.slice(0, rowHeaders)));
  const cellOf = (cell: TextCell, c: number, isHead: boolean): TableCell => {
    const { text, bold = isHead, fill, ink: color } = styled(cell);
    return {
      text,
      bold,
      color,
      fillColor: fill,
      alignment: c < rowHeaders ? 'left' : 'right',
      verticalAlignment: isHead ? 'bottom' : 'top',
    };
  };
  const linesIn = (cell: TextCell): number =>
    sum(
      styled(cell)
        .text.split('\n')
        .map((line) => Math.ceil(widthOf(line) / WIDEST_CELL)),
    );
  const isShort = sum(body.map((row) => highest(row.map(linesIn)))) <= MOST_LINES_UNBROKEN;
  return parts.map((part, k) => {
    const columns = [...names, ...part];
    const natural = sum(columns.map((c) => widths[c]));
    const title = k === 0 ? caption : caption && `Further columns: ${caption}`;
    // As a header row, the caption can never be left behind at the foot of a page.
    const top: TableCell[][] = [
      ...(title
        ? [
            [
              {
                text: title,
                colSpan: columns.length,
                color: muted,
                margin: [-PADDING, 0, 0, 2],
              } satisfies TableCell,
              ...columns.slice(1).map(() => ''),
            ],
          ]
        : []),
      ...head.map((row) => columns.map((c) => cellOf(row[c], c, true))),
    ];
    const isRule = (line: number): boolean =>
      [top.length - head.length, top.length, top.length + body.length].includes(line);
    const layout: CustomTableLayout = {
      hLineWidth: (line) => (isRule(line) ? 0.7 : line > top.length ? 0.3 : 0),
      hLineColor: (line) => (isRule(line) ? ink : grid),
      vLineWidth: () => 0,
      paddingLeft: () => PADDING,
      paddingRight: () => PADDING,
    };
    return {
      table: {
        headerRows: top.length,
        keepWithHeaderRows: Math.min(3, body.length),
        dontBreakRows: true,
        widths: columns.map((c) => (widths[c] * pageWidth) / natural - 2 * PADDING),
        body: [...top, ...body.map((row) => columns.map((c) => cellOf(row[c], c, false)))],
      },
      layout,
      unbreakable: isShort,
      fontSize: TABLE_FONT_SIZE,
      lineHeight: 1,
      margin: [0, 4, 0, 10],
    };
  });
}
