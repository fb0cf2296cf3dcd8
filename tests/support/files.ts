/** Small files of each kind, made in memory. */
import { strToU8, zipSync } from 'fflate';
import type { SourceFile } from '../../core/formats/problem-format.ts';

export function fileOf(content: string | Uint8Array, path = 'sample'): SourceFile {
  return { path, bytes: typeof content === 'string' ? new TextEncoder().encode(content) : content };
}

/** `values` are in the order in which they are stored. */
export function npyBytes(shape: number[], values: number[], type = '<f8', fortran = false): Uint8Array {
  const header = `{'descr': '${type}', 'fortran_order': ${fortran ? 'True' : 'False'}, 'shape': (${shape.join(', ')},), }`;
  const size = type.endsWith('f4') ? 4 : type.endsWith('u2') ? 2 : 8;
  const bytes = new Uint8Array(128 + values.length * size);
  bytes.set(Buffer.from(`\x93NUMPY\x01\x00\x76\x00${header.padEnd(117)}\n`, 'latin1'));
  const view = new DataView(bytes.buffer, 128);
  const setter = ({ 8: 'setFloat64', 4: 'setFloat32', 2: 'setUint16' } as const)[size];
  values.forEach((value, at) => view[setter](at * size, value, type[0] === '<'));
  return bytes;
}

export function xlsxBytes(sheets: Record<string, (string | number)[][]>): Uint8Array {
  const office = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
  const main = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"';
  const cell = (value: string | number, place: string) =>
    typeof value === 'number'
      ? `<c r="${place}"><v>${value}</v></c>`
      : `<c r="${place}" t="inlineStr"><is><t>${value}</t></is></c>`;
  const row = (values: (string | number)[], i: number) =>
    `<row r="${i + 1}">${values.map((value, k) => cell(value, `${'ABCDEFGH'[k]}${i + 1}`)).join('')}</row>`;
  const names = Object.keys(sheets);
  const entries = names.map((name, k) => `<sheet name="${name}" sheetId="${k + 1}" r:id="r${k}"/>`);
  const links = names.map(
    (_, k) => `<Relationship Id="r${k}" Type="${office}/worksheet" Target="worksheets/sheet${k + 1}.xml"/>`,
  );
  const parts = [
    [
      'xl/workbook.xml',
      `<workbook ${main} xmlns:r="${office}"><sheets>${entries.join('')}</sheets></workbook>`,
    ],
    ['xl/_rels/workbook.xml.rels', `<Relationships>${links.join('')}</Relationships>`],
    ...names.map((name, k) => [
      `xl/worksheets/sheet${k + 1}.xml`,
      `<worksheet ${main}><sheetData>${sheets[name].map(row).join('')}</sheetData></worksheet>`,
    ]),
  ];
  return zipSync(Object.fromEntries(parts.map(([path, xml]) => [path, strToU8(xml)])));
}
