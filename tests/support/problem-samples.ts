/** One small problem, y = 2·exp(-x/2) from the start (1, 1), written in each format. */
import { readProblem } from '../../core/formats/index.ts';
import { fileOf } from './files.ts';

export const SAMPLE_X = [0, 1, 2, 3, 4];
const points = SAMPLE_X.map((x) => ({ x, y: 2 * Math.exp(-x / 2) }));

export const SAMPLE_DATA = `x y\n${points.map(({ x, y }) => `${x} ${y}`).join('\n')}\n`;

export const NIST_SAMPLE = `NIST/ITL StRD
Dataset Name:  Decay   (Decay.dat)

Description:   A decay
               on two lines.

Model:         y = b1*exp[-b2*
                   x**1]  +  e

          Starting values                  Certified Values
        Start 1     Start 2           Parameter     Standard Deviation
  b1 =   1           3                 2.0E+00       0
  b2 =   1           0.1               5.0E-01       0

Residual Sum of Squares:                    0

Data:   y     x
${points.map(({ x, y }) => `${y} ${x}`).join('\n')}
`;

export function definitionSample(keys: Record<string, string> = {}): string {
  const all = {
    software: "'fitbench'",
    name: "'Decay'",
    input_file: "'decay.txt'",
    function: "'a*exp(-k*x); a=1, k=1'",
    ...keys,
  };
  return ['# FitBenchmark Problem', ...Object.entries(all).map(([key, value]) => `${key} = ${value}`)].join(
    '\n',
  );
}

export function sifCard(code: string, a: string, b = '', v = '', c = ''): string {
  return ` ${code.padEnd(3)}${a.padEnd(10)}${b.padEnd(10)}${v.padEnd(15)}${c}`.trimEnd();
}

const forEachPoint = (...cards: string[]) => [sifCard('DO', 'I', '1', '', 'M'), ...cards, ' ND'];

export const SIF_SAMPLE = [
  'NAME          Decay',
  '*   A decay.',
  sifCard('IE', 'M', '', '5'),
  sifCard('IE', '1', '', '1'),
  ...points.flatMap(({ x, y }, i) => [
    sifCard('RE', `X${i + 1}`, '', `${x}`),
    sifCard('RE', `Y${i + 1}`, '', `${y}`),
  ]),
  'VARIABLES',
  sifCard('', 'A'),
  sifCard('', 'K'),
  'GROUPS',
  ...forEachPoint(sifCard('XE', 'F(I)')),
  'CONSTANTS',
  ...forEachPoint(sifCard('Z', 'DECAY', 'F(I)', '', 'Y(I)')),
  'BOUNDS',
  sifCard('FR', 'DECAY', "'DEFAULT'"),
  'START POINT',
  sifCard('', 'START1', 'A', '1.0D0', 'K         1.0'),
  sifCard('', 'START2', 'A', '3.0'),
  'ELEMENT TYPE',
  sifCard('EV', 'FALL', 'U', '', 'V'),
  sifCard('EP', 'FALL', 'T'),
  'ELEMENT USES',
  ...forEachPoint(
    sifCard('AM', '-X', 'X(I)', '-1.0'),
    sifCard('XT', 'E(I)', 'FALL'),
    sifCard('ZV', 'E(I)', 'U', '', 'A'),
    sifCard('ZV', 'E(I)', 'V', '', 'K'),
    sifCard('ZP', 'E(I)', 'T', '', '-X'),
  ),
  'GROUP USES',
  ...forEachPoint(sifCard('XE', 'F(I)', 'E(I)', '0.5')),
  'ENDATA',
  'ELEMENTS      DECAY',
  'GLOBALS',
  sifCard('A', 'TWO', '', '1.0D0 + 1.0D0'),
  'INDIVIDUALS',
  sifCard('T', 'FALL'),
  sifCard('A', 'E', '', 'V * T'),
  sifCard('A', 'E', '', 'EXP( E )'),
  sifCard('F', '', '', 'TWO * U'),
  sifCard('F+', '', '', '* E'),
  'ENDATA',
].join('\n');

/** Reads a problem whose other files are given by name. */
export function readSample(content: string | Uint8Array, files: Record<string, string> = {}) {
  const all = new Map(Object.entries({ 'decay.txt': SAMPLE_DATA, ...files }));
  return readProblem(fileOf(content), (name) => (all.has(name) ? fileOf(all.get(name)!, name) : undefined));
}
