/** What a window or command may send of a fit. Lengths and names are checked by the fitting code. */
import * as z from 'zod';
import type { Dataset, Outcome, Setup, Study } from '../../core/fitting/study/study.ts';
import { doubleSchema, float64Schema } from './route.ts';

const described = {
  name: z.string(),
  xNames: z.array(z.string()),
  labels: z.object({ x: z.string(), y: z.string() }),
  notes: z.array(z.string()),
};
const rows = z.array(float64Schema);
const perK = z.object({ value: float64Schema, uncertainty: float64Schema.optional() }).optional();

export const curveSchema = z.object({
  ...described,
  kind: z.literal('curve'),
  x: rows.min(1),
  y: float64Schema,
  e: float64Schema.optional(),
});

export const datasetSchema = z.discriminatedUnion('kind', [
  curveSchema,
  z.object({
    ...described,
    kind: z.literal('series'),
    series: z.object({
      k: float64Schema,
      x: z.union([float64Schema, rows]),
      y: rows,
      e: rows.optional(),
      powerSpectrum: perK,
      variance: perK,
      binEdges: float64Schema.optional(),
    }),
  }),
  z.object({ ...described, kind: z.literal('batch'), x: float64Schema, y: float64Schema }),
]) as z.ZodType<Dataset, Dataset>;

export const perKRole = z.enum(['fixed', 'min', 'max']);

export const setupSchema = z.strictObject({
  model: z.string(),
  parameters: z.array(
    z.strictObject({
      name: z.string(),
      value: doubleSchema.optional(),
      min: doubleSchema.nullish(),
      max: doubleSchema.nullish(),
      vary: z.boolean().optional(),
      expr: z.string().nullish(),
      added: z.boolean().optional(),
    }),
  ),
  range: z.tuple([doubleSchema, doubleSchema]).optional(),
  cost: z.string().optional(),
  minimizer: z.string().optional(),
  absoluteSigma: z.boolean().optional(),
  simpleEstimate: z.boolean().optional(),
  maxIterations: z.int().min(0).optional(),
  seed: z.int().optional(),
  starts: z.int().min(1).optional(),
  ref: z.int().optional(),
  useErrors: z.boolean().optional(),
  perK: z.array(z.strictObject({ role: perKRole, name: z.string(), values: float64Schema })).optional(),
  noise: z
    .strictObject({
      mode: z.string().optional(),
      kMin: z.number().optional(),
      kMax: z.number().optional(),
      points: z.int().optional(),
    })
    .optional(),
  plateau: z.enum(['var', 'power_spec']).optional(),
}) as z.ZodType<Setup, Setup>;

export const wantedSchema = z.strictObject({
  intervals: z.array(z.number()).min(1).optional(),
  map: z.strictObject({ xName: z.string(), yName: z.string(), resolution: z.int().optional() }).optional(),
  monteCarlo: z.int().optional(),
  posterior: z.strictObject({ steps: z.int().optional() }).optional(),
});

/** An outcome is one that the workbench made, so only what the history lists of it is checked. */
const outcomeSchema = z.union([
  z.looseObject({
    kind: z.literal('curve'),
    result: z.looseObject({ success: z.boolean(), points: z.int(), redchi: doubleSchema }),
  }),
  z.looseObject({
    kind: z.literal('many'),
    k: float64Schema,
    statuses: z.array(z.looseObject({ success: z.boolean() })),
  }),
]) as unknown as z.ZodType<Outcome, Outcome>;

export const studySchema: z.ZodType<Study, Study> = z.strictObject({
  dataset: datasetSchema,
  setup: setupSchema,
  outcome: outcomeSchema,
});
