import { describe, expect, it } from 'vitest';
import { readSample, SIF_SAMPLE, sifCard } from '../../support/problem-samples.ts';

const FREE = sifCard('FR', 'DECAY', "'DEFAULT'");
const edited = (good: string, bad: string) => readSample(SIF_SAMPLE.replace(good, bad));

describe('a SIF file', () => {
  it('has only its first start, and variables named f0, f1…', async () => {
    expect(await readSample(SIF_SAMPLE)).toMatchObject({
      format: 'cutest',
      parameterNames: ['f0', 'f1'],
      starts: [[1, 1]],
      bounds: undefined,
    });
  });

  it('bounds its variables below by 0 unless it says otherwise', async () => {
    expect((await edited(FREE, sifCard('UP', 'B', 'K', '5.0'))).bounds).toEqual({
      lower: [0, 0],
      upper: [Infinity, 5],
    });
    const { bounds } = await edited(
      FREE,
      `${sifCard('LO', 'B', 'A', '-2.0')}\n${sifCard('FR', 'B', "'DEFAULT'")}`,
    );
    expect(bounds).toEqual({ lower: [-2, -Infinity], upper: [Infinity, Infinity] });
  });

  it.each([
    [
      'one group has a term more',
      ' ND\nCONSTANTS',
      ` ND\n${sifCard('E', 'F3', 'A', '1.0')}\nCONSTANTS`,
      'The group F3',
    ],
    ["groups use another point's x", 'X(I)', 'X1  ', 'The group F2, which is not the form of F1'],
    [
      'a real depends on the index',
      sifCard('AM', '-X', 'X(I)', '-1.0'),
      sifCard('RI', '-X', 'I'),
      'The group F2',
    ],
    ['a constant is not y', 'Y(I)', 'X(I)', 'whose constant is not a Y'],
    ['it has group types', 'GROUP USES', 'GROUP TYPE', 'The section "GROUP TYPE" is outside the part of SIF'],
    ['a name is undefined', 'V * T', 'V * S', '"S" has no value in the element type FALL'],
    [
      'a loop is too long',
      sifCard('IE', 'M', '', '5'),
      sifCard('IE', 'M', '', '999999999'),
      'line 19: The loops run over',
    ],
    ['a loop is not closed', ' ND\n', '', 'line 19: This loop is never closed'],
    [
      'a point is missing',
      sifCard('RE', 'X5', '', '4'),
      sifCard('RE', 'Z5', '', '4'),
      'real "X5" has not been defined',
    ],
    ['it is cut short', '* E\nENDATA', '* E', 'may be cut short'],
  ])('is refused when %s', async (_, good, bad, message) => {
    await expect(edited(good, bad)).rejects.toThrow(message);
  });
});
