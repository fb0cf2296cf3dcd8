import { describe, expect, it } from 'vitest';
import { InputError } from '../../../core/errors.ts';
import {
  type ColumnChoices,
  parseTable,
  readCompactMatrix,
  readMatrix,
  readTable,
  selectPoints,
  type TableOptions,
} from '../../../core/formats/table/index.ts';
import { fileOf, npyBytes, xlsxBytes } from '../../support/files.ts';

function points(text: string, choices?: ColumnChoices, options?: TableOptions) {
  const { x, y, e, notes } = selectPoints(parseTable(text, options), choices);
  return { x: [...x[0]], y: [...y], e: e && [...e], notes: notes.join('\n') };
}

const CLEAN = { x: [0.5, 1, 2], y: [1250.5, -3, 0.004], e: [0.1, 0.2, 0.3] };
const ROWS = '0.5,1250.5,0.1\n1,-3,0.2\n2,0.004,0.3\n';
const rows = (delimiter: string, decimal = '.') => ROWS.replaceAll(',', delimiter).replaceAll('.', decimal);

describe('a table saved in another way reads as the clean one', () => {
  it.each([
    ['no header', ROWS],
    ['a header', `x,y,e\n${ROWS}`],
    ['tabs', `X\tY\tE\n${rows('\t')}`],
    ['tabs as padding', 'x\ty\te\n0.5\t1250.5\t0.1\n1\t\t-3\t\t0.2\n2\t0.004\t\t0.3'],
    ['spaces', `  x   y  e\n${rows('   ')}`],
    ['bars', `| x | y | e |\n|---|---|---|\n| 0.5 | 1250.5 | 0.1 |\n| 1 | -3 | 0.2 |\n| 2 | 0.004 | 0.3 |`],
    ['commas and spaces', rows(', ')],
    ['semicolons and decimal commas', `x;y;e\n${rows(';', ',')}`],
    ['tabs and decimal commas', rows('\t', ',')],
    ['spaces and decimal commas', rows(' ', ',')],
    ['quoted decimal commas', '"x","y","e"\n"0,5","1250,5","0,1"\n1,-3,"0,2"\n2,"0,004","0,3"'],
    ['thousands in groups', 'x;y;e\n0,5;1.250,5;0,1\n1;-3;0,2\n2;0,004;0,3'],
    ['thousands in quotes', 'x,y,e\n0.5,"1,250.5",0.1\n1,-3,0.2\n2,0.004,0.3'],
    ['thousands by spaces', 'x\ty\te\n0,5\t1 250,5\t0,1\n1\t-3\t0,2\n2\t0,004\t0,3'],
    ["Excel's sep line", `sep=;\nx;y;e\n${rows(';')}`],
    ['old Mac line ends', `x,y,e\n${ROWS}`.replaceAll('\n', '\r')],
    ['Fortran exponents', '5.0D-01 1.2505d+03 .1\n1. −3 0.2\n+2 4.0-003 3E-1'],
    ['full-width digits', ROWS.replace('1250.5', '１２５０．５')],
    ['a Markdown fence', `\`\`\`csv\n${ROWS}\`\`\``],
    ['comments', `# made today\n% by me\nx,y,e\n# first\n${ROWS.replace('\n', ' # odd\n')}// end`],
    ['a header in a comment', `# <X>\t<Y>\t<E>\n\n${rows(' ')}`],
    ['a comment of three words', `# exported by instrument\n${rows(' ')}`],
    ['titles and settings', `Run 12, second try\nTemperature,300\n3\n\nx,y,e\n${ROWS}`],
    ['a padded title', `Results,,\n,,\nx,y,e\n${ROWS},,\n,,\n`],
    ['units in the header', `y (V),x [s],e / V\n1250.5,0.5,0.1\n-3,1,0.2\n0.004,2,0.3`],
    ['units among spaces', `Time (s)  Signal (mV)  Error (mV)\n${rows('  ')}`],
    ['a row of units', `time,signal,sigma\ns,mV,mV\n${ROWS}`],
    ['a line break in a name', `"x\n(s)",y,e\n${ROWS}`],
    ['columns in another order', 'E,Y,X\n0.1,1250.5,0.5\n0.2,-3,1\n0.3,0.004,2'],
    ['trailing delimiters', `x,y,e,\n${ROWS.replaceAll('\n', ',\n')}`],
    ['a column of labels', 'id,t,v,err\nA1,0.5,1250.5,0.1\nA2,1,-3,0.2\nA3,2,0.004,0.3'],
    ["pandas' index", ',t,v,err\n0,0.5,1250.5,0.1\n1,1,-3,0.2\n2,2,0.004,0.3'],
    ["R's row names", '"x" "y" "e"\n"1" 0.5 1250.5 0.1\n"2" 1 -3 0.2\n"3" 2 0.004 0.3'],
    ['an energy named E', `E,counts,err\n${ROWS}`],
  ])('%s', (_, text) => {
    expect(points(text)).toMatchObject(CLEAN);
    expect(points(text).notes).not.toContain('Dropped');
  });

  const text = `x (µs),y (°C),e\r\n${ROWS}`;
  const utf16 = Buffer.from(text, 'utf16le');
  it.each([
    ['UTF-8 with a mark', Buffer.from(`\ufeff${text}`)],
    ['UTF-16 with a mark', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['UTF-16 without one', utf16],
    ['big-endian UTF-16', Buffer.from(utf16).swap16()],
    ['Windows-1252', Buffer.from(text, 'latin1')],
  ])('%s', async (_, bytes) => {
    const table = await readTable(fileOf(bytes));
    expect(table.units).toEqual(['µs', '°C', '']);
    expect([...selectPoints(table).y]).toEqual(CLEAN.y);
  });

  it('a workbook, from its first sheet with data', async () => {
    const data = [
      ['Title'],
      [],
      ['X', 'Y', 'E'],
      ...CLEAN.x.map((x, i) => [x, String(CLEAN.y[i]), CLEAN.e[i]]),
    ];
    const file = fileOf(
      xlsxBytes({
        About: [['Notes']],
        Data: data,
        More: [
          [7, 8],
          [9, 10],
        ],
      }),
    );
    const first = selectPoints(await readTable(file));
    expect([first.x[0], first.y, first.e].map((column) => [...column!])).toEqual(Object.values(CLEAN));
    expect(first.notes.join()).toContain('"More"');
    expect([...selectPoints(await readTable(file, { sheet: 'more' })).y]).toEqual([8, 10]);
    await expect(readTable(file, { sheet: 'Dta' })).rejects.toThrow('Did you mean "Data"?');
  });

  it('an array, with its quantities as columns or as rows', async () => {
    const [x, y] = [
      [1, 2, 3, 4, 5, 6, 7],
      [2, 4, 6, 8, 10, 12, 14],
    ];
    for (const bytes of [npyBytes([2, 7], [...x, ...y]), npyBytes([7, 2], [...x, ...y], '<f8', true)]) {
      expect([...selectPoints(await readTable(fileOf(bytes))).y]).toEqual(y);
    }
  });
});

describe('columns', () => {
  const text = `time (s),signal,temperature\n${ROWS}`;

  it('are chosen by name or number', () => {
    expect(points(text, { x: 'SIGNAL', y: 1, e: '3' })).toMatchObject({ x: CLEAN.y, y: CLEAN.x, e: CLEAN.e });
    expect(points(text, { y: 'time (s)', e: null })).toMatchObject({ x: CLEAN.y, y: CLEAN.x });
  });

  it('are errors only if their name says so', () => {
    expect(points(text)).toMatchObject({ e: undefined, notes: expect.stringContaining('1 column unused') });
    expect(points(`x,y,x_err\n${ROWS}`).e).toBeUndefined();
    expect(points('x,y,e\n1,2,\n3,4,').notes).toContain('No errors are used');
    expect(points(`q,I,dI\n${ROWS}`).e).toEqual(CLEAN.e);
    expect(points('t,a,a_err,b\n1,2,3,4\n5,6,7,8', { y: 'b' }).e).toBeUndefined();
  });

  it('of a series start with k', () => {
    const { k, y, e } = selectPoints(parseTable(ROWS), { k: true });
    expect([[...k!], [...y], e]).toEqual([CLEAN.x, CLEAN.e, undefined]);
  });

  it('keep their place across an empty cell between tabs', () => {
    expect(points('x\ty\te\n1\t\t9\n2\t5\t1\n3\t6\t1', { e: null })).toMatchObject({ x: [2, 3], y: [5, 6] });
  });
});

describe('dropped rows are reported by line', () => {
  it.each([
    ['x,y\n1,oops\n2,5\n3,\n4,NaN\n5,6\n#N/A,1\n7,inf\n8,0x10', 'lines 2, 4, 5, 7, 8, 9'],
    ['x y\n2 5\n3\n5 6\n7 8 9', 'lines 3, 5'],
    ['x,y\n2,5\n3,1,250\n5,6\nTotal,11', 'lines 3, 5'],
  ])('%j', (text, lines) => {
    expect(points(text)).toMatchObject({ x: [2, 5], y: [5, 6], notes: expect.stringContaining(lines) });
  });
});

describe('a doubtful table is refused with its cause', () => {
  it.each([
    ['1\t1,250\n2\t2,500', 'line 1: "1,250" may mean 1.25 or 1250'],
    ['x;y\n1;0,5\n2;0.7', 'line 2: "0,5" has a decimal comma, but "0.7" on line 3'],
    ['x,y\n0,5,1,5\n1,5,2,5', 'line 1: The header names 2 columns, but the rows have 4'],
    ['day,v,w\n2024-01-02,1,2\n2024-01-03,3,4', '"2024-01-02" in column 1 (day) is not a plain number'],
    ['x,y,y\n1,2,3\n4,5,6', 'Columns 2 and 3 are each named "y"'],
    ['x,y\n1,5.5 mV\n2,6.5 mV', 'only text such as "5.5 mV"'],
    ['x,y\n1,2\n2,(3)\n3,4', '"(3)" in column 2 (y) may be a negative number'],
    ['x,y\n1,(3.5)\n2,3\n3,4', '"(3.5)" in column 2 (y) may be a negative number'],
    ['x;y\n1;2,5\n2;n.d.\n3;3,5-\n4;1', '"3,5-" in column 2 (y) may be a negative number'],
    ['1,(3)\n2,(1)\n3,4\n4,6\n5,9', '"(3)" in column 2 may be a negative number'],
    ['1\n2\n3', 'no column for y'],
    ['x,y\n', 'no rows of numbers'],
    ['', 'no data'],
  ])('%j', (text, message) => {
    expect(() => points(text)).toThrow(InputError);
    expect(() => points(text)).toThrow(message);
  });

  it('unless the doubtful column is not used', () => {
    expect(points('x,y,note\n1,2,(1)\n2,3,(2)').y).toEqual([2, 3]);
  });

  it('unless an option settles it', () => {
    expect(points('1\t1,250\n2\t2,500', {}, { decimal: ',' }).y).toEqual([1.25, 2.5]);
    expect(points('1\t1,250\n2\t2,500', {}, { decimal: '.' }).y).toEqual([1250, 2500]);
    expect(points('9,9\n1,2\n3,4', {}, { skipLines: 1 }).y).toEqual([2, 4]);
  });
});

describe('a matrix', () => {
  const values = [1, 2, 3, 4, 5, 6];

  it('of doubles is a view of its file', async () => {
    const bytes = npyBytes([2, 3], values);
    const matrix = await readMatrix(fileOf(bytes));
    expect(matrix.values.buffer).toBe(bytes.buffer);
    expect({ ...matrix, values: [...matrix.values] }).toEqual({ rows: 2, columns: 3, values, notes: [] });
  });

  it.each([
    ['big-endian', npyBytes([2, 3], values, '>f8')],
    ['single precision', npyBytes([2, 3], values, '<f4')],
    ['16-bit counts', npyBytes([2, 3], values, '<u2')],
    ['Fortran order', npyBytes([2, 3], [1, 4, 2, 5, 3, 6], '<f8', true)],
    ['CSV', '1,2,3\n4,5,6\n'],
    ['CSV from pandas', ',0,1,2\n0,1,2,3\n1,4,5,6\n'],
    ['CSV with labels', 'a;1,0;2;3;\nb;4;5;6;\n'],
  ])('reads from %s', async (_, content) => {
    const { rows, columns, values: found } = await readMatrix(fileOf(content));
    expect([rows, columns, [...found]]).toEqual([2, 3, values]);
  });

  it('of small numbers may stay compact, where it can be read in place', async () => {
    const kinds = ['<u2', '<f4', '>f4'].map((type) =>
      readCompactMatrix(fileOf(npyBytes([2, 3], values, type))),
    );
    expect((await Promise.all(kinds)).map((matrix) => matrix.values)).toEqual([
      Uint16Array.from(values),
      Float32Array.from(values),
      Float64Array.from(values),
    ]);
  });

  it('keeps a row with a bad cell in its place, even the first', async () => {
    const { values: found, notes } = await readMatrix(fileOf('1,?,3\n4,oops,6\n7,8,9\n1,2,3\n'));
    expect([...found]).toEqual([1, NaN, 3, 4, NaN, 6, 7, 8, 9, 1, 2, 3]);
    expect(notes.join()).toContain('lines 1, 2');
    for (const first of ['1,oops,3', 'about 1,2,3', ',2,3']) {
      expect((await readMatrix(fileOf(`${first}\n4,5,6\n7,8,9\n`))).rows).toBe(3);
    }
    const headed = await readMatrix(fileOf('time,2,3\n4,5,6\n7,8,9\n'));
    expect([headed.rows, headed.notes]).toEqual([2, [expect.stringContaining('read as the header')]]);
  });

  it.each([
    [npyBytes([2, 3], values).slice(0, -1), 'cut short'],
    [npyBytes([1, 2, 3], values), '3 dimensions'],
    [npyBytes([0, 3], []), 'empty'],
    [npyBytes([3], values, '<c16'), 'not real numbers'],
  ])('is refused when unusable (%#)', async (bytes, message) => {
    await expect(readMatrix(fileOf(bytes))).rejects.toThrow(message);
  });
});
