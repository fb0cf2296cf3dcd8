import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, it, vi } from 'vitest';
import * as api from '../../../core/index.ts';
import { projectRoot, scratchFolder } from '../../support/cli.ts';

const page = readFileSync(join(projectRoot, 'docs/api.md'), 'utf8');

it('the examples of docs/api.md print what the page says', async () => {
  const blocksOf = (language: string) =>
    [...page.matchAll(new RegExp(`^\`\`\`${language}\n(.*?)^\`\`\``, 'gms'))].map(([, body]) => body);
  const library = pathToFileURL(join(projectRoot, 'core/index.ts')).href;
  const script = join(scratchFolder(), 'examples.mts');
  writeFileSync(script, blocksOf('ts').join('').replaceAll("from 'fitbench'", `from '${library}'`));
  const log = vi.spyOn(console, 'log').mockImplementation(() => undefined);
  await import(pathToFileURL(script).href);
  expect(log.mock.calls.length).toBeGreaterThan(8);
  expect(log.mock.calls.map((parts) => `${parts.join(' ')}\n`).join('')).toBe(blocksOf('text').join(''));
});

it('docs/api.md names every value that the library exports', () => {
  expect(Object.keys(api).filter((name) => !new RegExp(`\`${name}\\b`).test(page))).toEqual([]);
});
