import { copyFileSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { MIGRATIONS } from '../../main/store/migrations/index.ts';
import { Workbench } from '../../main/workbench/workbench.ts';
import { projectRoot, scratchFolder } from '../support/cli.ts';
import { expectClose } from '../support/close.ts';
import { LINE } from '../support/runs.ts';
import { currentSurface, SURFACE_FILE } from '../support/surface.ts';

/** The first release had three migrations. */
const FIRST_FORMAT = 3;
const formats = Array.from({ length: MIGRATIONS.length - FIRST_FORMAT + 1 }, (_, k) => FIRST_FORMAT + k);

it('still has every export, flag, route and id that it promised, and has recorded the new ones', () => {
  const recorded = readFileSync(SURFACE_FILE, 'utf8').trim().split(/\r?\n/);
  const current = currentSurface();
  expect(
    recorded.filter((line) => !current.includes(line)),
    'Removed: put these back',
  ).toEqual([]);
  expect(
    current.filter((line) => !recorded.includes(line)),
    'New: run tests/tools/record-surface.ts',
  ).toEqual([]);
});

it.each(formats)('opens a history of format %i whole', async (format) => {
  const home = scratchFolder();
  copyFileSync(
    join(projectRoot, `tests/fixtures/history-format-${format}.sqlite`),
    join(home, 'history.sqlite'),
  );
  const workbench = new Workbench({ home, workers: 1 });
  expect(await workbench.call('run:list', {})).toMatchObject([
    { id: 3, kind: 'import', note: 'A note', results: 3 },
    { id: 2, name: 'Interrupted', status: 'interrupted' },
    { id: 1, name: 'Finished', status: 'finished', results: 3 },
  ]);
  await workbench.call('run:resume', { runId: 2 });
  await workbench.call('run:wait', { runId: 2 });

  for (const runId of [1, 2, 3]) {
    const [{ problems, results, origins }] = (await workbench.call('run:open', { runId })).datasets;
    expect(problems).toMatchObject([
      { y: { values: Float64Array.of(1, 3, 2, 5) }, bounds: { upper: [5, Infinity] } },
    ]);
    expect(results.map(({ minimizer }) => minimizer)).toEqual(['lm', 'gauss-newton', 'nelder-mead']);
    expect(origins[0].options).toMatchObject({ repeats: 2 });
    expectClose([...results[0].params!, results[0].accuracy], [...LINE.params, LINE.cost], 1e-9);
    expectClose(
      (await workbench.call('run:detail', { resultId: results[0].id })).curve!,
      [1.1, 2.2, 3.3, 4.4],
      1e-9,
    );
  }
  expect(await workbench.call('comparison:list', {})).toMatchObject([
    { name: 'Comparison', baselineId: 1, runIds: [3] },
  ]);

  const { study } = await workbench.call('fit:open', { fitId: 1 });
  expect(study).toMatchObject({
    setup: { model: 'a + b*x' },
    outcome: { result: { chisqr: expect.closeTo(LINE.cost, 9) } },
  });
  expect(await workbench.call('fit:export', { study, format: 'csv' })).toBeTruthy();
  await workbench.close();
});
