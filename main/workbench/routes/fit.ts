import * as z from 'zod';
import { tableOptionsSchema } from '../../../core/formats/table/options.ts';
import type { TaskOptions } from '../../pool/pool.ts';
import { Fits } from '../../store/fits.ts';
import {
  curveSchema,
  datasetSchema,
  perKRole,
  setupSchema,
  studySchema,
  wantedSchema,
} from '../fit-schema.ts';
import {
  type Context,
  doubleSchema,
  fileInputSchema,
  float64Schema,
  idSchema,
  noInput,
  route,
} from '../route.ts';

const column = z.union([z.string(), z.int().min(1)]);
const oneFit = z.strictObject({ fitId: idSchema });
const oneCurve = z.strictObject({ dataset: curveSchema, setup: setupSchema });

function watched({ signal, progress }: Context): TaskOptions<number> {
  return { signal, interactive: true, onProgress: (fraction) => progress({ fraction }) };
}

function changing<Output>({ store, emit }: Context, change: (fits: Fits) => Output): Output {
  const output = change(new Fits(store.db));
  emit({ type: 'history-changed' });
  return output;
}

export const fitRoutes = {
  /** The models, minimizers and costs on offer. Asking also readies a thread for previews. */
  'fit:catalog': route(noInput, (_, { pool }) => pool.run('fitCatalog', undefined, { interactive: true })),

  'fit:read': route(
    z.strictObject({
      file: fileInputSchema,
      kind: z.enum(['curve', 'series', 'batch']).optional(),
      columns: z
        .strictObject({
          x: z.array(column).min(1).optional(),
          y: column.optional(),
          e: column.nullish(),
          k: column.optional(),
        })
        .optional(),
      table: tableOptionsSchema.optional(),
    }),
    (input, { pool, signal }) => pool.run('readDataset', input, { signal, interactive: true }),
  ),

  'fit:read-per-k': route(
    z.strictObject({ file: fileInputSchema, role: perKRole, k: float64Schema, model: z.string().optional() }),
    (input, { pool, signal }) => pool.run('readPerK', input, { signal, interactive: true }),
  ),

  /** The x of a batch: one row or one column. */
  'fit:read-x': route(
    z.strictObject({ file: fileInputSchema, points: z.int().min(1) }),
    (input, { pool, signal }) => pool.run('readBatchX', input, { signal, interactive: true }),
  ),

  /** Give it thinned data: it is called for each keystroke. */
  'fit:preview': route(oneCurve, (input, { pool, signal }) =>
    pool.run('previewFit', input, { signal, interactive: true }),
  ),

  'fit:run': route(
    z.strictObject({ dataset: datasetSchema, setup: setupSchema, wanted: wantedSchema.default({}) }),
    (input, context) => context.pool.run('runFit', input, watched(context)),
  ),

  /** `values` are those that a fit found for its free parameters. */
  'fit:analyse': route(
    oneCurve.extend({ values: z.array(doubleSchema), wanted: wantedSchema }),
    (input, context) => context.pool.run('analyseFit', input, watched(context)),
  ),

  'fit:as-problem': route(oneCurve, (input, { pool, signal }) =>
    pool.run('fitAsProblem', input, { signal, interactive: true }),
  ),

  'fit:export': route(
    z.strictObject({ study: studySchema, format: z.enum(['html', 'pdf', 'svg', 'csv', 'md', 'tex']) }),
    (input, { pool, signal }) => pool.run('exportFit', input, { signal, interactive: true }),
  ),

  'fit:save': route(
    z.strictObject({ study: studySchema, name: z.string().min(1).optional(), over: idSchema.optional() }),
    ({ study, name, over }, context) =>
      changing(context, (fits) => fits.save(study, name ?? study.dataset.name, over)),
  ),

  'fit:list': route(noInput, (_, { store }) => new Fits(store.db).list()),

  'fit:open': route(oneFit, ({ fitId }, { store }) => {
    const fits = new Fits(store.db);
    return { info: fits.get(fitId), study: fits.load(fitId) };
  }),

  'fit:update': route(
    oneFit.extend({ name: z.string().trim().min(1).optional(), note: z.string().optional() }),
    ({ fitId, ...changes }, context) => changing(context, (fits) => fits.update(fitId, changes)),
  ),

  'fit:delete': route(oneFit, ({ fitId }, context) => changing(context, (fits) => fits.delete(fitId))),

  'fit:restore': route(oneFit, ({ fitId }, context) => changing(context, (fits) => fits.restore(fitId))),
};
