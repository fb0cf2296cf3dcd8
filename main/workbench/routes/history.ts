import * as z from 'zod';
import {
  listComparisons,
  renameComparison,
  saveComparison,
  setComparisonDeleted,
} from '../../store/comparisons.ts';
import { type Context, fileInputSchema, idSchema, noInput, pathSchema, type Route, route } from '../route.ts';

const nameSchema = z.string().trim().min(1).max(500);
const oneRun = z.strictObject({ runId: idSchema });
const oneComparison = z.strictObject({ comparisonId: idSchema });
const toleranceSchema = z.number().min(0);
const comparedRuns = z.strictObject({ baselineId: idSchema, runIds: z.array(idSchema).min(1) });

/** A route after which every window reads the history again. */
function changing<Schema extends z.ZodType, Output>(
  schema: Schema,
  run: (input: z.output<Schema>, context: Context) => Output | Promise<Output>,
): Route<Schema, Output> {
  return route<Schema, Output>(schema, async (input, context) => {
    const output = await run(input, context);
    context.emit({ type: 'history-changed' });
    return output;
  });
}

/** Opening the history here first means that a warning about it reaches the user, which a thread's would not. */
export function openedHome({ store }: Context): string {
  void store.db;
  return store.home;
}

export const historyRoutes = {
  'history:import': changing(
    z.strictObject({ file: fileInputSchema, name: nameSchema.optional() }),
    (input, context) =>
      context.pool.run(
        'importCheckpoint',
        { ...input, home: openedHome(context) },
        { signal: context.signal, interactive: true },
      ),
  ),

  /** Writes the run's checkpoint to `path`, or without one returns its bytes. */
  'history:export': route(
    oneRun.extend({ path: pathSchema.optional() }),
    async (input, { pool, store, signal }) => ({
      run: store.runs.get(input.runId),
      ...(await pool.run('exportCheckpoint', { ...input, home: store.home }, { signal, interactive: true })),
    }),
  ),

  'history:update': changing(
    oneRun.extend({ name: nameSchema.optional(), note: z.string().max(100_000).optional() }),
    ({ runId, ...changes }, { store }) => store.runs.update(runId, changes),
  ),
  'history:delete': changing(oneRun, ({ runId }, { store }) => store.runs.delete(runId)),
  'history:restore': changing(oneRun, ({ runId }, { store }) => store.runs.restore(runId)),

  'comparison:run': route(comparedRuns.extend({ tolerance: toleranceSchema.optional() }), (input, context) =>
    context.pool.run(
      'compareRuns',
      { ...input, home: openedHome(context) },
      { signal: context.signal, interactive: true },
    ),
  ),

  'comparison:list': route(noInput, (_, { store }) => listComparisons(store.db)),
  'comparison:save': changing(
    comparedRuns.extend({ name: nameSchema, tolerance: toleranceSchema, differencesOnly: z.boolean() }),
    ({ name, ...settings }, { store }) => {
      for (const runId of [settings.baselineId, ...settings.runIds]) store.runs.get(runId);
      return { comparisonId: saveComparison(store.db, name, settings) };
    },
  ),
  'comparison:rename': changing(
    oneComparison.extend({ name: nameSchema }),
    ({ comparisonId, name }, { store }) => renameComparison(store.db, comparisonId, name),
  ),
  'comparison:delete': changing(oneComparison, ({ comparisonId }, { store }) =>
    setComparisonDeleted(store.db, comparisonId, true),
  ),
  'comparison:restore': changing(oneComparison, ({ comparisonId }, { store }) =>
    setComparisonDeleted(store.db, comparisonId, false),
  ),
};
