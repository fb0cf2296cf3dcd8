import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Papa from 'papaparse';
import { describe, expect, it } from 'vitest';
import { batchCsv } from '../../../core/fitting/batch/csv.ts';
import { fitBatch } from '../../../core/fitting/batch/index.ts';
import { Workbench } from '../../../main/workbench/workbench.ts';
import { gaussian, makeBatch } from '../../support/batches.ts';
import { fitbench, scratchFolder } from '../../support/cli.ts';
import { expectClose } from '../../support/close.ts';
import { npyBytes } from '../../support/files.ts';

const folder = scratchFolder();
const write = (name: string, content: string | Uint8Array) => writeFileSync(join(folder, name), content);
const read = (name: string) => readFileSync(join(folder, name), 'utf8');
const batch = (...args: string[]) => fitbench(['batch', ...args], { folder });

describe('fitbench batch', () => {
  it.each([1, 3])('gives on %i workers what fitBatch gives, to the bit', async (workers) => {
    const { y, parameters } = makeBatch(gaussian, 3000);
    y[700] = NaN;
    write('peaks.npy', npyBytes([3000, 64], [...y]));
    const starts = Object.entries(parameters).flatMap(([name, value]) => ['--param', `${name}=${value}`]);
    const run = await batch(
      'peaks.npy',
      '--model',
      gaussian.formula,
      ...starts,
      '--workers',
      `${workers}`,
      '--out',
      'fits.csv',
      '--json',
    );
    const direct = fitBatch(gaussian.formula, { y, points: 64 }, { parameters });
    expect(run.status).toBe(0);
    expect(run.json()).toEqual({
      fits: 3000,
      converged: 2999,
      meanCost: direct.meanCost,
      solveSeconds: expect.any(Number),
    });
    expect(read('fits.csv')).toBe([...batchCsv(direct)].join(''));
  });

  it('reads x, weights and starts from files, and names the rows that fail', async () => {
    write('lines.csv', '3,5,9,100\n1,,3,4\n8,11,17,100\n');
    write('x.csv', 'time\n1\n2\n4\n8\n');
    write('weights.csv', '1,1,2,0\n');
    write('starts.csv', 'A,Remarks\n1,good\n0,gap\n5,good\n');
    const files = ['--x', 'x.csv', '--weights', 'weights.csv', '--starts', 'starts.csv'];
    const run = await batch(
      'lines.csv',
      '--model',
      'a+b*x',
      ...files,
      '--fix',
      'a',
      '--out',
      'lines-fits.csv',
    );
    expect(run.stdout).toMatch(/2 converged.*\n1 bad-data \(row 2\)/);
    const { data } = Papa.parse<Record<string, string>>(read('lines-fits.csv').trim(), { header: true });
    expectClose(
      data.flatMap(({ a, b }) => [Number(a), Number(b)]),
      [1, 2, NaN, NaN, 5, 3],
      1e-12,
    );
    expect(data.map(({ success }) => success)).toEqual(['true', 'false', 'true']);
  });

  it('will not write over its input', async () => {
    write('kept.csv', '1,2,3\n');
    const run = await batch('kept.csv', '--model', 'a*x', '--out', './kept.csv');
    expect([run.status, read('kept.csv')]).toEqual([1, '1,2,3\n']);
    expect(run.stderr).toMatch(/is an input/);
  });
});

describe('the batch request', () => {
  const file = (name: string, content: string | Uint8Array) => ({ name, bytes: Buffer.from(content) });
  const request = { data: file('counts.npy', npyBytes([2, 3], [1, 3, 5, 4, 7, 10], '<u2')), model: 'a+b*x' };

  async function using(use: (workbench: Workbench) => Promise<void>) {
    const workbench = new Workbench({ home: scratchFolder(), workers: 1 });
    await use(workbench).finally(() => workbench.close());
  }

  it('takes integer arrays and its own results as starts, and names a file that does not fit', () =>
    using(async (workbench) => {
      const fit = (more: object) => workbench.call('batch:fit', { ...request, ...more });
      const first = await fit({});
      expectClose(first.values, [1, 2, 4, 3], 1e-12);
      expect((await fit({ starts: file('s.csv', [...batchCsv(first)].join('')) })).notes).toEqual([]);
      const held = await fit({
        starts: file('s.npy', npyBytes([2, 2], [0, 9, 1, 9])),
        changes: [{ name: 'a', vary: false }],
      });
      expectClose(held.values, [0, 13 / 5, 1, 24 / 5], 1e-12);

      await expect(fit({ x: file('x.csv', '1,2') })).rejects.toThrow(/x.csv: It holds 1 × 2 numbers/);
      await expect(fit({ errors: file('e.csv', '1 1\n1 1\n1 1') })).rejects.toThrow(
        /e.csv: .* or 2 rows of 3/,
      );
      await expect(fit({ starts: file('s.csv', 'a,bb\n1,2\n1,2') })).rejects.toThrow(/"bb" is no parameter/);
      await expect(fit({ data: { path: join(folder, 'absent.npy') } })).rejects.toThrow(
        /absent.npy: There is no such/,
      );
    }));

  it('can be cancelled midway', () =>
    using(async (workbench) => {
      const controller = new AbortController();
      const data = file('peaks.npy', npyBytes([2000, 64], [...makeBatch(gaussian, 2000).y]));
      const options = { signal: controller.signal, onProgress: () => controller.abort() };
      await expect(
        workbench.call('batch:fit', { data, model: gaussian.formula }, options),
      ).rejects.toMatchObject({ name: 'AbortError' });
    }));
});
