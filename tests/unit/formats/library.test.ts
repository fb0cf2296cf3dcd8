/** The routes behind the Datasets view, on a real pool and history. */
import { existsSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, expect, it } from 'vitest';
import { Workbench } from '../../../main/workbench/workbench.ts';
import { scratchFolder } from '../../support/cli.ts';
import { definitionSample, NIST_SAMPLE, SAMPLE_DATA } from '../../support/problem-samples.ts';

const home = scratchFolder();
const workbench = new Workbench({ home });
afterAll(() => workbench.close());

const upload = (name: string, text: string) => ({ name, bytes: new TextEncoder().encode(text) });
const added = async () =>
  (await workbench.call('problem:sources', {})).filter(({ kind }) => kind !== 'bundled');
const outline = async (path: string) => (await workbench.call('problem:outline', { path }))[0];

it('remembers a folder, and forgets it without touching it', async () => {
  const path = scratchFolder();
  writeFileSync(join(path, 'a.dat'), NIST_SAMPLE);
  await workbench.call('problem:add', { files: [{ path }, { path }] });
  expect(await added()).toEqual([{ path, kind: 'folder' }]);
  await expect(workbench.call('problem:remove', { path: join(path, 'a.dat') })).rejects.toThrow(
    'not a folder or a table',
  );
  await workbench.call('problem:remove', { path });
  expect([await added(), readdirSync(path)]).toEqual([[], ['a.dat']]);
});

it('copies a problem file together with the data that it names', async () => {
  const folder = scratchFolder();
  mkdirSync(join(folder, 'data'));
  writeFileSync(join(folder, 'decay-problem.txt'), definitionSample());
  writeFileSync(join(folder, 'data/decay.txt'), SAMPLE_DATA);
  const { paths } = await workbench.call('problem:add', {
    files: [{ path: join(folder, 'decay-problem.txt') }],
  });
  expect(await outline(paths[0])).toMatchObject({
    label: 'decay-problem',
    problems: [{ name: 'Decay', points: 5 }],
  });
  await workbench.call('problem:remove', { path: paths[0] });
  expect(existsSync(paths[0])).toBe(false);
});

it('keeps an uploaded folder inside its own, and keeps nothing that cannot be read', async () => {
  const files = [upload('set/p.txt', definitionSample()), upload('set/../../../decay.txt', SAMPLE_DATA)];
  await expect(workbench.call('problem:add', { files: files.slice(0, 1) })).rejects.toThrow(
    'Add it with its data',
  );
  expect(await workbench.call('problem:add', { files: files.slice(1) })).toEqual({ paths: [], tables: true });
  expect(await added()).toEqual([]);
  const { paths } = await workbench.call('problem:add', { files });
  expect([paths, readdirSync(paths[0])]).toEqual([[join(home, 'problems/set')], ['decay.txt', 'p.txt']]);
  await workbench.call('problem:remove', { path: paths[0] });
});

it('imports a table under any name, with the choices of its preview', async () => {
  const file = upload('a.tsv', 'n\tt\tv\n1\t0\t1,250\n2\t1\t2,500\n3\t2\t\n');
  const request = { file, name: `../it's "#1"\nx`, formula: 'a*x + b; a=2' };
  expect((await workbench.call('problem:preview-table', request)).fault).toContain(
    'line 2: "1,250" may mean',
  );
  const settled = { ...request, table: { decimal: ',' as const }, columns: { x: 2, y: 3 } };
  const first = await workbench.call('problem:import-table', settled);
  const second = await workbench.call('problem:import-table', { ...settled, columns: { x: 2, y: 1 } });
  const [{ y, startCurve }] = (await workbench.call('problem:picture', first)).curves;
  expect([[...y.values], [...startCurve!]]).toEqual([
    [1.25, 2.5],
    [1, 3],
  ]);

  await workbench.call('problem:remove', { path: second.file });
  const { path, problems } = await outline((await added())[0].path);
  expect(problems).toMatchObject([
    { name: "..it's '#1' x", notes: expect.arrayContaining([expect.stringContaining('line 4')]) },
  ]);
  expect(readdirSync(join(path, 'data_files')).length).toBe(1);
});
