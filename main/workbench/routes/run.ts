import * as z from 'zod';
import { runOptionsSchema } from '../../../core/benchmark/options.ts';
import { countCases, leftOutSentences, type Plan, planRun } from '../../../core/benchmark/plan.ts';
import { nothingToRun } from '../../../core/benchmark/selection.ts';
import { listSoftware } from '../../external/software.ts';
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
});
const oneRun = z.strictObject({ runId: idSchema });

async function planOf({ sources, sets, options }: z.output<typeof runRequest>): Promise<Plan> {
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
  const plan = planRun(withUniqueLabels(filled), options, await listSoftware());
  return { ...plan, skipped: [...whole.skipped, ...plan.skipped] };
}

async function versionsFor(software: string[]): Promise<Record<string, string>> {
  const used = (await listSoftware()).filter(({ id }) => software.includes(id));
  return Object.fromEntries(used.flatMap(({ versions }) => Object.entries(versions)));
}

function outline(plan: Plan): { cases: number; leftOut: string[]; skipped: Plan['skipped'] } {
  return { cases: countCases(plan), leftOut: leftOutSentences(plan.sets), skipped: plan.skipped };
}

export const runRoutes = {
  'run:preview': route(runRequest, async (request) => {
    const plan = await planOf(request);
    const costs = plan.sets.map(({ label, problems }) => ({
      label,
      costs: [...new Set(problems.flatMap(({ columns }) => columns.map(({ cost }) => cost)))],
    }));
    return { ...outline(plan), costs };
  }),

  'run:start': route(runRequest, async (request, { runner, emit }) => {
    const plan = await planOf(request);
    const run = runner.start(plan, await versionsFor(plan.options.software));
    emit({ type: 'history-changed' });
    return { run, ...outline(plan) };
  }),

  'run:resume': route(oneRun, async ({ runId }, { runner, store, emit }) => {
    const plan = store.runs.plan(runId);
    const run = runner.resume(runId, await versionsFor(plan?.options.software ?? []));
    emit({ type: 'history-changed' });
    return { run, skipped: plan?.skipped ?? [] };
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
