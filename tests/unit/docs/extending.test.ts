import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join, resolve } from 'node:path';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { costFunctions } from '../../../core/cost/index.ts';
import { modelObjective } from '../../../core/cost/model-objective.ts';
import { derivativeMethods } from '../../../core/derivatives/index.ts';
import { problemFormats, readProblem } from '../../../core/formats/index.ts';
import { minimizers } from '../../../core/minimizers/index.ts';
import { buildModel } from '../../../core/models/kinds.ts';
import { builtInModels } from '../../../core/models/library/index.ts';
import { expectClose } from '../../support/close.ts';
import { fileOf } from '../../support/files.ts';

const ROOT = join(import.meta.dirname, '../../..');
/** In the order of the page's examples. */
const REGISTRIES = [problemFormats, builtInModels, costFunctions, derivativeMethods, minimizers];
const folder = mkdtempSync(join(tmpdir(), 'fitbench-extending-'));

beforeAll(async () => {
  const page = readFileSync(join(ROOT, 'docs/extending.md'), 'utf8');
  const examples = [...page.matchAll(/^```ts\n\/\/ (\S+)\n(.*?)^```/gms)];
  expect(examples).toHaveLength(REGISTRIES.length);
  for (const [k, [, path, source]] of examples.entries()) {
    // Each example imports as it would from the place that its first line names.
    const file = join(folder, basename(path));
    writeFileSync(
      file,
      source.replace(
        /from '(\.[^']*)'/g,
        (_, target) => `from ${JSON.stringify(resolve(ROOT, path, '..', target))}`,
      ),
    );
    const [entry] = Object.values<never>(await import(/* @vite-ignore */ file));
    REGISTRIES[k].add(entry);
  }
});

afterAll(() => rmSync(folder, { recursive: true }));

it.each(['compass', 'lm'])(
  "the page's format, model, cost and derivatives fit a peak with %s",
  async (minimizer) => {
    const rows = Array.from({ length: 21 }, (_, i) => `${i / 2} ${7 / Math.cosh((i / 2 - 4.8) / 2.5) ** 2}`);
    const problem = await readProblem(fileOf(['#scan soliton', ...rows].join('\r\n')));
    const objective = modelObjective({
      ...problem,
      model: buildModel(problem.model),
      cost: costFunctions.get('relative_nlls'),
      derivatives: { jacobian: 'fixed-step' },
    });
    const solution = minimizers
      .get(minimizer)
      .solve({ objective, start: Float64Array.from(problem.starts[0]), seed: 1 });
    expect(objective.evaluator.jacobianMethod).toBe('fixed-step');
    expectClose(solution.params, [7, 4.8, 2.5], 1e-7);
  },
);

it("the page's format names the line of a fault", async () => {
  await expect(readProblem(fileOf('#scan soliton\n1 2\n3', 'scan.txt'))).rejects.toThrow(
    'scan.txt, line 3: A row holds',
  );
});
