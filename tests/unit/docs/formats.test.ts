/** Writes out the files that docs/formats.md shows, and runs its commands. */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { MAX_NESTING } from '../../../core/expression/parse.ts';
import { MAX_FORMULA_LENGTH } from '../../../core/expression/tokenize.ts';
import { LIMITS } from '../../../core/formats/limits.ts';
import { KEYS } from '../../../core/formats/options/keys.ts';
import { bundledSets } from '../../../main/problems/index.ts';
import { fitbench, projectRoot, scratchFolder } from '../../support/cli.ts';
import { expectClose } from '../../support/close.ts';

const page = readFileSync(join(projectRoot, 'docs/formats.md'), 'utf8');

it('has examples that fit as they should', { timeout: 60_000 }, async () => {
  const folder = scratchFolder();
  for (const [, name, text] of page.matchAll(/^`([\w.]+)`:\n\n```text\n([^`]*)```/gm))
    writeFileSync(join(folder, name), text);
  const counts = [];
  for (const [, command] of page.matchAll(/^fitbench (.*)$/gm)) {
    const { stdout } = await fitbench([...command.split(' '), '--json'], { folder });
    const { results, skipped } = JSON.parse(stdout);
    expect(skipped).toEqual([]);
    // The data halve at each step.
    for (const { problem, params } of results)
      expectClose(params, [problem.endsWith('Dataset 2') ? 3 : 8, 1 / Math.LN2], 1e-5);
    counts.push(results.length);
  }
  expect(counts).toEqual([1, (1 + 2 + 4) * 2 * 2]);
});

it('states the limits that the readers have', () => {
  const stated = [...page.split('## Limits')[1].matchAll(/\| ([\d,]+)( MiB)? +\|/g)].map(
    ([, digits, unit]) => Number(digits.replaceAll(',', '')) * (unit ? 2 ** 20 : 1),
  );
  expect(stated.sort()).toEqual([...Object.values(LIMITS), MAX_FORMULA_LENGTH, MAX_NESTING].sort());
});

it('names every bundled set and option', () => {
  const names = [...bundledSets().map(({ id }) => id), ...KEYS.map(({ key }) => key)];
  expect(names.filter((name) => !page.includes(`\`${name}\``))).toEqual([]);
});
