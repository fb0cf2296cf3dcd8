/** Makes the fixture of a new history format. It refuses to replace one: those stand for what users have stored. */
import { constants, copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { Store } from '../../main/store/store.ts';
import { MIGRATIONS } from '../../main/store/migrations/index.ts';
import { Workbench } from '../../main/workbench/workbench.ts';
import { projectRoot, scratchFolder } from '../support/cli.ts';
import { lineProblem, setOf } from '../support/runs.ts';

const home = scratchFolder();
const workbench = new Workbench({ home, workers: 1 });
const problem = lineProblem({ bounds: { lower: [0, 0], upper: [5, Infinity] } });
const options = {
  name: 'Finished',
  minimizers: { fitbench: ['lm', 'gauss-newton', 'nelder-mead'] },
  repeats: 2,
};
await workbench.call('run:start', { sets: setOf(problem), options });
await workbench.call('run:wait', { runId: 1 });

await workbench.call('run:start', { sets: setOf(problem), options: { ...options, name: 'Interrupted' } });
await workbench.call('run:cancel', { runId: 2 });

const { bytes } = await workbench.call('history:export', { runId: 1 });
await workbench.call('history:import', { file: { name: 'imported.json', bytes: bytes! } });
await workbench.call('history:update', { runId: 3, note: 'A note' });
await workbench.call('comparison:save', {
  name: 'Comparison',
  baselineId: 1,
  runIds: [3],
  tolerance: 1e-6,
  differencesOnly: false,
});

const labels = { x: 'x', y: 'y' };
const dataset = {
  kind: 'curve' as const,
  name: 'Line',
  xNames: ['x'],
  labels,
  notes: [],
  x: [...problem.x],
  y: problem.y,
};
const setup = { model: 'a + b*x', parameters: [] };
await workbench.call('fit:save', {
  study: { dataset, setup, outcome: await workbench.call('fit:run', { dataset, setup }) },
});
await workbench.close();

const store = new Store(home, console.warn);
const compact = join(home, 'compact.sqlite');
store.db.prepare('VACUUM INTO ?').run(compact);
copyFileSync(
  compact,
  join(projectRoot, `tests/fixtures/history-format-${MIGRATIONS.length}.sqlite`),
  constants.COPYFILE_EXCL,
);
