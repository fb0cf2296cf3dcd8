import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { runtimeOf } from '../../core/analysis/runtime.ts';
import type { Dataset, NumericArray } from '../../core/benchmark/results.ts';
import { readCheckpoint } from '../../core/checkpoint/index.ts';
import { mergeSources } from '../../core/checkpoint/merge/merge.ts';
import type { Strategy } from '../../core/checkpoint/merge/strategies.ts';
import { costFunctions } from '../../core/cost/index.ts';
import { Workbench } from '../../main/workbench/workbench.ts';
import { scratchFolder } from '../support/cli.ts';
import { expectClose } from '../support/close.ts';
import { readText, textOf, withoutVerbatim } from '../support/datasets.ts';
import { fileOf } from '../support/files.ts';
import { requirePython } from '../support/peers.ts';
import { describeShared, sharedPath } from '../support/shared.ts';

const pathOf = (name: string) => sharedPath('checkpoints', `${name}.json`);
const open = (name: string) => readText(readFileSync(pathOf(name))).datasets;
const merge = (names: string[], strategy: Strategy = 'first') =>
  mergeSources(
    names.map((name) => ({ name, datasets: open(name) })),
    { strategy },
  );

/** The reference files spell non-finite numbers as strings, and say how an array was stored, which we do not keep. */
function expectedOf(name: string) {
  return JSON.parse(readFileSync(pathOf(`${name}.expected`), 'utf8'), (key, value) => {
    if (key === 'fortran_order' || key === 'sorted_idx') return undefined;
    return ['NaN', 'Infinity', '-Infinity'].includes(value) ? Number(value) : value;
  }).datasets;
}

function outline(array: Partial<NumericArray> | undefined, second = 1) {
  if (!array?.values) return null;
  const { values, shape = [values.length] } = array;
  return {
    shape,
    first: values[0],
    last: values.at(-1),
    ...(shape.length === 2 && { second: values[second] }),
  };
}

function describeDataset({ problems, results }: Dataset) {
  const describeProblem = ({ format, start, startCurve, x, y, e }: Dataset['problems'][number]) => ({
    ...{ format, ini_params: start, ini_y: outline({ shape: y.shape, values: startCurve }) },
    ...{ x: outline(x), y: outline(y), e: outline(e) },
  });
  return {
    problems: Object.fromEntries(problems.map((problem) => [problem.name, describeProblem(problem)])),
    results: results.map(({ detail: { residuals, jacobian, curve }, ...result }) => ({
      name: result.problem,
      costfun_tag: costFunctions.find(result.cost)?.tag ?? result.cost,
      ...{ software_tag: result.software, minimizer_tag: result.minimizer },
      ...{ jacobian_tag: result.jacobian, hessian_tag: result.hessian },
      ...{
        accuracy: result.accuracy,
        flag: result.flag,
        fin_params: result.params,
        runtime: expect.any(Number),
      },
      ...{ r: outline({ values: residuals }), fin_y: outline({ values: curve }) },
      J: outline(
        jacobian && { shape: [residuals!.length, jacobian.length / residuals!.length], values: jacobian },
        residuals?.length,
      ),
    })),
  };
}

describeShared("FitBenchmarking's checkpoints", () => {
  const names = readdirSync(sharedPath('checkpoints')).flatMap(
    (file) => file.match(/(.*)\.expected\.json$/)?.[1] ?? [],
  );

  it.each(names)('%s holds the expected values', (name) => {
    const [datasets, expected] = [open(name), expectedOf(name)];
    expect(datasets.map(({ label }) => label)).toEqual(Object.keys(expected));
    for (const dataset of datasets) {
      const { problems, results, config } = expected[dataset.label];
      // The file holds the curve of Dataset 1 here, which has other points.
      if (name === 'multifit') problems['Two lines, Dataset 2'].ini_y = null;
      expect({ problems, results }).toEqual(describeDataset(dataset));
      expectClose(
        dataset.results.map(({ runtimes }) => runtimeOf(runtimes, 'mean')),
        results.map(({ runtime }: { runtime: number }) => runtime),
        1e-14,
      );
      expect(dataset.origins[0].versions.numpy).toBe(config?.numpy_version);
    }
  });

  it.each(names)('%s is saved again with its packed strings unchanged', (name) => {
    const packedIn = (text: string) =>
      text.match(/"(ini_params|ini_y|x|y|e|sorted_idx|fin_params|r|J|fin_y)": ".*"/g);
    const datasets = open(name);
    const saved = textOf(datasets);
    const lean = readCheckpoint(fileOf(readFileSync(pathOf(name)), 'sample.json'), { arrays: false });
    expect(textOf(lean.datasets)).toBe(saved);
    expect(packedIn(saved)).toEqual(packedIn(readFileSync(pathOf(name), 'utf8')));
    expect(withoutVerbatim(readText(saved).datasets)).toEqual(withoutVerbatim(datasets));
  });

  it('brings the files of old releases up to what the current one needs', (context) => {
    const path = join(scratchFolder(), 'upgraded.json');
    const old = names.filter((name) => name.includes('-v1.'));
    writeFileSync(
      path,
      textOf(old.flatMap((label) => open(label).map((dataset) => ({ ...dataset, label })))),
    );
    const script = join(import.meta.dirname, '../unit/checkpoint/check_checkpoint.py');
    expect(
      JSON.parse(execFileSync(requirePython(context), [script, path], { encoding: 'utf8' })).params,
    ).toHaveLength(2);
    expect(open('written-by-v1.0.0')[0].results[0].energy).toBeNaN();
  });

  it.each([
    ['incompatible-b', 'merged-incompatible', true],
    ['same-name-other-data', 'merged-starred-first', false],
  ])("merges incompatible-a and %s into FitBenchmarking's own %s", (other, theirs, incompatible) => {
    const [merged] = merge(['incompatible-a', other]).datasets;
    const { problems, results } = expectedOf(theirs)[merged.label];
    expect({ problems, results }).toEqual(describeDataset(merged));
    expect(merged.incompatible).toBe(incompatible);
  });

  it('stars the later file under "last" too, as documented', () => {
    const [first, last] = (['first', 'last'] as const).map((strategy) =>
      merge(['incompatible-a', 'same-name-other-data'], strategy),
    );
    expect(last.datasets[0].problems).toEqual(first.datasets[0].problems);
    expect(last.outlines[0].kept).toEqual([4, 8]);
  });

  it('finds no star between numpy versions, protocols or releases', () => {
    const files = names.filter((name) => /^(synthetic|written-by|incompatible-a)/.test(name));
    expect(merge(files).outlines).toMatchObject([{ problems: 4, stars: [] }]);
  });

  it("merges our weighted NIST run with SciPy's into 16 problems with no star", async () => {
    const workbench = new Workbench({ home: scratchFolder(), workers: 1 });
    try {
      const options = { costs: ['weighted_nlls'], minimizers: { fitbench: ['lm', 'trf'] }, repeats: 1 };
      const { run } = await workbench.call('run:start', {
        sources: [{ path: sharedPath('problem-sets/NIST/low_difficulty') }],
        options,
      });
      await workbench.call('run:wait', { runId: run.id });
      const ours = {
        name: 'ours',
        datasets: readText((await workbench.call('history:export', { runId: run.id })).bytes!).datasets,
      };
      const theirs = { name: 'theirs', datasets: open('nist-low-scipy') };
      for (const sources of [
        [ours, theirs],
        [theirs, ours],
      ]) {
        const { outlines, datasets } = mergeSources(sources, { strategy: 'first' });
        expect(outlines).toMatchObject([
          { problems: 16, columns: 7, stars: [], holes: 0, incompatible: false },
        ]);
        expect(datasets[0].results).toHaveLength(16 * 7);
      }
    } finally {
      await workbench.close();
    }
  });
});
