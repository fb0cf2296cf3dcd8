import * as z from 'zod';
import { tableOptionsSchema } from '../../../core/formats/table/options.ts';
import { doubleSchema, fileInputSchema, route } from '../route.ts';

const changeSchema = z.strictObject({
  name: z.string(),
  value: doubleSchema.optional(),
  min: doubleSchema.nullish(),
  max: doubleSchema.nullish(),
  vary: z.boolean().optional(),
  expr: z.string().nullish(),
});

export const batchRoutes = {
  /** Fits each row of a matrix, across the pool. */
  'batch:fit': route(
    z.strictObject({
      data: fileInputSchema,
      model: z.string(),
      changes: z.array(changeSchema).default([]),
      x: fileInputSchema.optional(),
      errors: fileInputSchema.optional(),
      weights: fileInputSchema.optional(),
      starts: fileInputSchema.optional(),
      table: tableOptionsSchema.optional(),
      absoluteSigma: z.boolean().optional(),
      maxIterations: z.int().positive().optional(),
    }),
    async (request, context) => (await import('../../batch/run-batch.ts')).runBatch(request, context),
  ),
};
