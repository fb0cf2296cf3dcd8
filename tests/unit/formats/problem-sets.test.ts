import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { InputError } from '../../../core/errors.ts';
import { loadProblemSets } from '../../../main/problems/index.ts';
import { definitionSample, NIST_SAMPLE, SAMPLE_DATA } from '../../support/problem-samples.ts';

function folderOf(files: Record<string, string>) {
  const root = mkdtempSync(join(tmpdir(), 'fitbench-sets-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), text);
  }
  return root;
}

async function outline(...paths: string[]) {
  const { sets, skipped } = await loadProblemSets(paths);
  return {
    sets: sets.map(({ label, problems }) => [label, ...problems.map(({ name }) => name)]),
    skipped: skipped.map(({ file, reason }) => `${basename(file)}: ${reason}`),
  };
}

describe('a folder of problems', () => {
  it('is one set, which a bad file does not stop', async () => {
    const root = folderOf({
      'META.txt': '\ufeffMy/set\r\n\r\nAbout it.',
      'a.dat': NIST_SAMPLE,
      'b.dat': NIST_SAMPLE.replace('b2*', 'b3*'),
      'c.txt': definitionSample(),
      'decay.txt': SAMPLE_DATA,
      'notes.md': 'Hello',
      '.DS_Store': '\0',
    });
    expect(await outline(root)).toEqual({
      sets: [['My_set', 'Decay 1', 'Decay 2']],
      skipped: [
        expect.stringMatching(/^b.dat: line 7: Unknown name/),
        expect.stringMatching(/^notes.md: This is not/),
      ],
    });
  });

  it('finds data in its subfolders first, in any letter case', async () => {
    const root = folderOf({ 'p.txt': definitionSample(), 'data_files/deep/DECAY.TXT': '1 2\n3 4' });
    const points = async () => (await loadProblemSets([root])).sets[0].problems[0].y.length;
    expect(await points()).toBe(2);
    writeFileSync(join(root, 'decay.txt'), SAMPLE_DATA);
    writeFileSync(join(root, 'data_files/decay.txt'), '1 2\n3 4\n5 6');
    expect(await points()).toBe(3);
  });

  it('may hold sets, whose labels are made to differ, and links that loop', async () => {
    const root = folderOf({ 'README.md': 'Hi', 'a/x/p.dat': NIST_SAMPLE, 'b/X/p.dat': NIST_SAMPLE });
    symlinkSync(root, join(root, 'a/loop'), 'junction');
    expect(await outline(root)).toEqual({
      sets: [
        ['x', 'Decay'],
        ['X_2', 'Decay'],
      ],
      skipped: [],
    });
  });

  it('gives only the files that are named, each once', async () => {
    const root = folderOf({ 's/a.dat': NIST_SAMPLE, 's/b.dat': NIST_SAMPLE, 's/c.dat': NIST_SAMPLE });
    const [a, b] = ['s/a.dat', 's/b.dat'].map((name) => join(root, name));
    expect((await outline(a, b, a)).sets).toEqual([['s', 'Decay 1', 'Decay 2']]);
  });

  it('says so when it is empty or missing', async () => {
    const root = folderOf({});
    expect((await outline(root)).skipped.join()).toContain('no problem files');
    await expect(loadProblemSets([join(root, 'lost')])).rejects.toThrow(InputError);
    await expect(loadProblemSets(['nist-lo'])).rejects.toThrow('Did you mean "nist-low"?');
  });
});
