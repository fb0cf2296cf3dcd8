import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { decodeAscii85, encodeAscii85 } from '../../../core/checkpoint/packed/ascii85.ts';
import { byColumns, byRows, unpack } from '../../../core/checkpoint/packed/unpack.ts';
import { InputError } from '../../../core/errors.ts';
import { requirePython } from '../../support/peers.ts';

const inside = (json: string) => new TextEncoder().encode(json.slice(1, -1));

function encoded(bytes: Uint8Array) {
  const padded = new Uint8Array(bytes.length + 3);
  padded.set(bytes);
  return encodeAscii85(new DataView(padded.buffer), bytes.length);
}

const unpackPickle = (pickle: string) => unpack(inside(encoded(Buffer.from(pickle, 'latin1'))));

it('encodes and decodes any bytes, runs of zeros included', () => {
  const bytes = fc.array(fc.oneof(fc.constant(0), fc.constant(255), fc.nat(255)), { size: 'large' });
  fc.assert(
    fc.property(bytes, (values) => {
      expect([...decodeAscii85(inside(encoded(Uint8Array.from(values))))]).toEqual(values);
    }),
    { seed: 1 },
  );
  const zeros = new Uint8Array(400_000);
  expect(Buffer.compare(decodeAscii85(inside(encoded(zeros))), zeros)).toBe(0);
});

it('reads digits that another tool has escaped', () => {
  expect(Buffer.from(decodeAscii85(inside(String.raw`"9jqo^F*2M7\/c"`))).toString()).toBe('Man sure.');
  expect(Buffer.from(decodeAscii85(inside(String.raw`"9j\u0071o^"`))).toString()).toBe('Man ');
});

it('reads what Python, numpy and scipy pickle, by every protocol', (context) => {
  const script = join(import.meta.dirname, 'make_pickles.py');
  const cases: { name: string; packed: string; shape: number[]; rows: number[]; columns: number[] }[] =
    JSON.parse(execFileSync(requirePython(context), [script], { encoding: 'utf8', maxBuffer: 2 ** 24 }));
  expect(cases.length).toBeGreaterThan(50);
  for (const { packed, ...expected } of cases) {
    const array = unpack(inside(JSON.stringify(packed)))!;
    const { shape, values } = byRows(array);
    expect({ name: expected.name, shape, rows: [...values], columns: [...byColumns(array)] }).toEqual(
      expected,
    );
  }
});

it('reads each of several arrays in one wrapping for itself', () => {
  const dtype = 'cnumpy\ndtype\n\x8c\x02f8\x85RK\x03\x8c\x01<\x86b';
  const matrix = (values: number[], order: string) => {
    const data = Buffer.from(Float64Array.from(values).buffer).toString('latin1');
    const call = `cnumpy._core.numeric\n_frombuffer\n(C\x20${data}${dtype}K\x02K\x02\x86\x8c\x01${order}tR`;
    return [...byRows(unpackPickle(`\x80\x05${call}.`)!).values];
  };
  expect(matrix([1, 2, 3, 4], 'C')).toEqual([1, 2, 3, 4]);
  expect(matrix([5, 6, 7, 8], 'C')).toEqual([5, 6, 7, 8]);
  expect(matrix([5, 6, 7, 8], 'F')).toEqual([5, 7, 6, 8]);
});

it('transposes a buffer by the axes of order K', () => {
  const dtype = 'cnumpy\ndtype\n\x8c\x02u1\x85R';
  const call = `cnumpy._core.numeric\n_frombuffer\n(C\x06\0\x01\x02\x03\x04\x05${dtype}K\x02K\x03\x86\x8c\x01KK\x01K\0\x86tR`;
  expect(byRows(unpackPickle(`\x80\x05${call}.`)!)).toEqual({
    shape: [3, 2],
    values: Float64Array.of(0, 3, 1, 4, 2, 5),
  });
});

it.each([
  ['\x80\x04\x8c\x08datetime\x8c\x04date\x93.', 'Unknown pickle type "datetime.date"'],
  ['\x80\x04cfractions\nFraction\nK\x01K\x02\x86R.', 'Unknown pickle type "fractions.Fraction"'],
  ['\x80\x04cnumpy.core.multiarray\nscalar\ncnumpy\ndtype\n\x8c\x03c16\x85RC\0\x86R.', 'an array of "c16"'],
  ['\x80\x04\x8c\x02hi.', 'something other than numbers'],
  ['\x80\x04](G\0\0', 'ends too early'],
  ['\x80\x06N.', 'unknown protocol, 6'],
  ['\x80\x04\x8f.', 'unknown instruction, 0x8f'],
  ['\x80\x04]\x94h\0a.', 'nested too deep'],
  ['\x80\x04](]K\x01a](K\x01K\x02ee.', 'rows differ in length'],
])('refuses a pickle that holds no plain numbers (%#)', (pickle, cause) => {
  expect(() => unpackPickle(pickle)).toThrow(cause);
});

it('answers any change of one byte with values or an InputError', () => {
  const dtype = 'cnumpy\ndtype\n\x8c\x02u1\x85R\x94';
  const pickle = `\x80\x04cnumpy.core.multiarray\n_reconstruct\n)R(K\x01K\x02K\x01\x86${dtype}\x88C\x02\x07\x08tb.`;
  expect([...unpackPickle(pickle)!.values]).toEqual([7, 8]);
  const change = fc.property(fc.nat(pickle.length - 1), fc.nat(255), (at, byte) => {
    try {
      unpackPickle(pickle.slice(0, at) + String.fromCharCode(byte) + pickle.slice(at + 1));
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
    }
  });
  fc.assert(change, { seed: 1, numRuns: 3000 });
});
