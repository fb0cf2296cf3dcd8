import * as z from 'zod';
import { runOptionsSchema } from '../../../core/benchmark/options.ts';
import { countCases, leftOutSentences, type Plan, planRun } from '../../../core/benchmark/plan.ts';
import { columnKey } from '../../../core/benchmark/results.ts';
import { shardOf } from '../../../core/benchmark/shard.ts';
import { costFunctions } from '../../../core/cost/index.ts';
import { Registry } from '../../../core/registry.ts';
import { nothingToRun } from '../../../core/benchmark/selection.ts';
import { InputError } from '../../../core/errors.ts';
import type { Software } from '../../external/software.ts';
import { loadProblemSets, withUniqueLabels } from '../../problems/index.ts';
import { problemSetSchema } from '../problem-schema.ts';
import { idSchema, noInput, pathSchema, route } from '../route.ts';

const runRequest = z.strictObject({
  /** Files, folders or ids of bundled sets. With `problems`, only those of these names are run. */
  sources: z
    .array(z.strictObject({ path: pathSchema, problems: z.array(z.string()).optional() }))
    .default([]),
  /** Problems that are in no file. */
  sets: z.array(problemSetSchema).default([]),
  options: runOptionsSchema.prefault({}),
  shard: z.strictObject({ index: idSchema, count: idSchema }).optional(),
});
const oneRun = z.strictObject({ runId: idSchema });

async function planOf(
  { sources, sets, options, shard }: z.output<typeof runRequest>,
  software: Software,
): Promise<Plan> {
  const whole = await loadProblemSets(sources.filter(({ problems }) => !problems).map(({ path }) => path));
  const chosen = [...whole.sets, ...sets];
  for (const { path, problems: names } of sources) {
    if (!names) continue;
    for (const set of (await loadProblemSets([path])).sets) {
      chosen.push({ ...set, problems: set.problems.filter(({ name }) => names.includes(name)) });
    }
  }
  const filled = chosen.filter(({ problems }) => problems.length > 0);
  if (filled.length === 0) {
    throw nothingToRun([
      ...whole.skipped.map(({ file, reason }) => `${file}: ${reason}`),
      'No problem was found.',
    ]);
  }
  const plan = planRun(withUniqueLabels(filled), options, await software.list(options.software));
  return shardOf({ ...plan, skipped: [...whole.skipped, ...plan.skipped] }, shard);
}

/** The versions of all that the plan uses. Throws if something has gone since the plan was made. */
async function versionsFor({ sets }: Plan, software: Software): Promise<Record<string, string>> {
  const columns = sets.flatMap(({ problems }) => problems.flatMap((problem) => problem.columns));
  const catalogue = new Registry('software', await software.list(columns.map((column) => column.software)));
  const used = new Map(columns.map((column) => [columnKey(column), column]));
  const versions: Record<string, string> = {};
  for (const column of used.values()) {
    const found = catalogue.get(column.software);
    if (found.problem) throw new InputError(found.problem);
    new Registry(`${found.id} minimizer`, found.minimizers).get(column.minimizer);
    costFunctions.get(column.cost);
    for (const [name, version] of Object.entries(found.versions)) {
      // Two packages may live in different Pythons.
      versions[(versions[name] ?? version) === version ? name : `${name} under ${found.id}`] = version;
    }
  }
  return versions;
}

function outline(plan: Plan): {
  cases: number;
  leftOut: string[];
  notes: string[];
  skipped: Plan['skipped'];
} {
  const problems = plan.sets.flatMap((set) => set.problems.map(({ problem }) => problem));
  return {
    cases: countCases(plan),
    leftOut: leftOutSentences(plan.sets),
    notes: problems.flatMap(({ file, name, notes = [] }) => notes.map((note) => `${file ?? name}: ${note}`)),
    skipped: plan.skipped,
  };
}

export const runRoutes = {
  'run:preview': route(runRequest, async (request, { software }) => {
    const plan = await planOf(request, software);
    const costs = plan.sets.map(({ label, problems }) => ({
      label,
      costs: [...new Set(problems.flatMap(({ columns }) => columns.map(({ cost }) => cost)))],
    }));
    return { ...outline(plan), costs };
  }),

  'run:start': route(runRequest, async (request, { runner, pool, software, emit }) => {
    pool.warmUp();
    const plan = await planOf(request, software);
    const run = runner.start(plan, await versionsFor(plan, software));
    emit({ type: 'history-changed' });
    return { run, ...outline(plan) };
  }),

  'run:resume': route(oneRun, async ({ runId }, { runner, store, software, emit }) => {
    store.runs.get(runId);
    const plan = store.runs.plan(runId);
    if (!plan) throw new InputError(`Run ${runId} was imported or merged, so it has nothing to resume.`);
    const run = runner.resume(runId, plan, await versionsFor(plan, software));
    emit({ type: 'history-changed' });
    return { run, ...outline(plan) };
  }),

  'run:cancel': route(oneRun, ({ runId }, { runner }) => runner.cancel(runId)),

  'run:wait': route(oneRun, async ({ runId }, { runner, store }) => {
    await runner.wait(runId);
    return store.runs.get(runId);
  }),

  'run:list': route(noInput, (_, { store }) => store.runs.list()),

  'run:open': route(oneRun, ({ runId }, { store }) => ({
    run: store.runs.get(runId),
    datasets: store.runs.summaries(runId),
  })),

  /** For each dataset of `run:open`, the results with a higher id than `after`. */
  'run:news': route(oneRun.extend({ after: z.int() }), ({ runId, after }, { store }) => ({
    run: store.runs.get(runId),
    results: store.runs.summariesSince(runId, after),
  })),

  'run:detail': route(z.strictObject({ resultId: idSchema }), ({ resultId }, { store }) => {
    const { verbatim, jacobian, ...shown } = store.runs.detail(resultId);
    return shown;
  }),
};
