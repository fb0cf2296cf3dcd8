import * as z from 'zod';
import { RUNTIME_METRICS, runOptionsSchema } from '../../../core/benchmark/options.ts';
import type { Filling } from '../../../core/checkpoint/merge/missing.ts';
import { STRATEGIES } from '../../../core/checkpoint/merge/strategies.ts';
import {
  type Context,
  doubleSchema,
  fileInputSchema,
  float64Schema,
  idSchema,
  noInput,
  pathSchema,
  route,
} from '../route.ts';
import { openedHome } from './history.ts';

const stamp = z.string().optional();
const sourceSchema = z.union([
  z.strictObject({ file: fileInputSchema, stamp }),
  z.strictObject({ runId: idSchema, stamp }),
]);

const mergeRequest = z.strictObject({
  sources: z.array(sourceSchema).min(1),
  rule: z.strictObject({
    strategy: z.enum(STRATEGIES),
    runtimeMetric: z.enum(RUNTIME_METRICS).optional(),
    overrides: z
      .array(z.strictObject({ source: z.int().min(0), label: z.string(), cell: z.string() }))
      .optional(),
  }),
  into: z.discriminatedUnion('kind', [
    z.strictObject({ kind: z.literal('file'), path: pathSchema, replaceInput: z.boolean().default(false) }),
    z.strictObject({ kind: z.literal('history'), name: z.string().trim().min(1) }),
    z.strictObject({ kind: z.literal('bytes') }),
  ]),
});

const text = z.string();
const numericArray = z.object({ shape: z.array(z.int()), values: float64Schema });
const gapSchema = z.strictObject({
  problem: z.object({
    ...{ name: text, format: text, description: text, equation: text, paramNames: z.array(text) },
    ...{ start: z.array(doubleSchema), startCurve: float64Schema.optional() },
    ...{ x: numericArray, y: numericArray, e: numericArray.optional() },
  }),
  columns: z.array(
    z.strictObject({ software: text, minimizer: text, cost: text, jacobian: text, hessian: text }),
  ),
});
const fillRequest = z.strictObject({
  label: text,
  gaps: z.array(gapSchema),
  /** Where else to look for the problems. */
  folders: z.array(pathSchema).default([]),
  options: runOptionsSchema.strip().prefault({}),
});

async function fillingOf(request: z.output<typeof fillRequest>, context: Context): Promise<Filling> {
  const wanted = request.gaps.flatMap(({ columns }) => columns.map(({ software }) => software));
  const job = { ...request, home: openedHome(context), software: await context.software.list(wanted) };
  return context.pool.run('findFilling', job, { signal: context.signal, interactive: true });
}

export const mergeRoutes = {
  /** A source without its bulk, for the window to lay out. */
  'merge:open': route(sourceSchema, (source, { pool, store, signal }) =>
    pool.run('previewSource', { source, home: store.home }, { signal, interactive: true }),
  ),

  'merge:save': route(mergeRequest, async (request, { pool, store, signal, progress, emit }) => {
    const merged = await pool.run(
      'mergeSources',
      { ...request, home: store.home },
      { signal, onProgress: progress, interactive: true },
    );
    if (merged.run) emit({ type: 'history-changed' });
    return merged;
  }),

  'merge:samples': route(noInput, (_, { pool, signal }) =>
    pool.run('sampleCheckpoints', null, { signal, interactive: true }),
  ),

  /** How many of the holes can be run here, and why the others cannot. */
  'merge:missing': route(fillRequest, async (request, context) => {
    const { cells, obstacles } = await fillingOf(request, context);
    return { cells, obstacles };
  }),

  /** Runs those to their end, as runs of the history. */
  'merge:fill': route(fillRequest, async (request, context) => {
    const { runner, software, store, signal, progress, emit } = context;
    const runIds: number[] = [];
    for (const plan of (await fillingOf(request, context)).plans) {
      const used = (await software.list(plan.options.software)).filter(({ id }) =>
        plan.options.software.includes(id),
      );
      signal.throwIfAborted();
      const { id, cases } = runner.start(plan, Object.assign({}, ...used.map(({ versions }) => versions)));
      emit({ type: 'history-changed' });
      const cancel = (): void => void runner.cancel(id);
      const ticker = setInterval(() => progress({ fraction: store.runs.get(id).casesDone / cases }), 200);
      signal.addEventListener('abort', cancel);
      await runner.wait(id).finally(() => {
        clearInterval(ticker);
        signal.removeEventListener('abort', cancel);
      });
      runIds.push(id);
    }
    return { runIds };
  }),
};
