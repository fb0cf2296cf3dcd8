/** The fields of a checkpoint that we read. All others pass through untouched. docs/merging.md lists ours. */
import * as z from 'zod';
import { runOptionsSchema } from '../benchmark/options.ts';
import { InputError } from '../errors.ts';
import { ALGORITHM_TYPES } from '../minimizers/minimizer.ts';

/** The key of our additions, in a dataset, a problem and a result. */
export const OUR_KEY = 'fitbench';
/** Raise it only for a change that an older Fitbench would misread. */
export const FORMAT_VERSION = 1;

const double = z.custom<number>((value) => typeof value === 'number', 'expected a number');
const doubles = z.custom<number[]>(
  (value) => Array.isArray(value) && value.every((item) => typeof item === 'number'),
  'expected a list of numbers',
);
const packed = z.custom<Uint8Array>((value) => value instanceof Uint8Array, 'expected a packed string');
const text = z.string().nullish();

export const PACKED_KEYS: ReadonlySet<string> = new Set(
  'ini_params ini_y x y e sorted_idx fin_params r J fin_y'.split(' '),
);

export const problemSchema = z.object({
  format: text,
  ini_params: packed,
  ini_params_str: text,
  ini_y: packed.nullish(),
  x: packed,
  y: packed,
  e: packed.nullish(),
  sorted_idx: packed.nullish(),
  problem_desc: text,
  equation: text,
  plot_scale: text,
  [OUR_KEY]: z
    .looseObject({
      latex: z.string(),
      multistart: z.boolean(),
      paramNames: z.array(z.string()),
      bounds: z.object({ lower: doubles, upper: doubles }),
      certified: z.object({ params: doubles, standardDeviations: doubles, sumOfSquares: double }),
    })
    .partial()
    .optional(),
});

export const resultSchema = z.object({
  name: z.string(),
  fin_params: packed.nullable(),
  accuracy: double.nullable(),
  runtime: double.nullish(),
  mean_runtime: double.nullish(),
  runtimes: doubles.nullish(),
  runtime_metric: z.unknown().optional(),
  plot_info: z.unknown().optional(),
  energy: double.nullish(),
  iteration_count: double.nullish(),
  func_evals: double.nullish(),
  flag: z.int(),
  multistart: z.boolean().nullish(),
  params_pdfs: z.record(z.string(), doubles.nullable()).nullish(),
  software_tag: z.string(),
  minimizer_tag: z.string(),
  jacobian_tag: text,
  hessian_tag: text,
  costfun_tag: z.string(),
  r: packed.nullish(),
  J: packed.nullish(),
  fin_y: packed.nullish(),
  [OUR_KEY]: z
    .looseObject({
      origin: z.string(),
      stopReason: z.string(),
      warnings: z.array(z.string()),
      initialAccuracy: double,
      setupTime: double,
      timedWithCallbacks: z.boolean(),
      energyEstimated: z.boolean(),
      jacobianEvaluations: double,
      residualNorm: double,
      gradientNorm: double,
      history: z.object({ evaluations: doubles, costs: doubles }),
      rHat: doubles,
      effectiveSamples: doubles,
      runtimes: doubles,
      energy: double,
    })
    .partial()
    .optional(),
});

const originSchema = z.looseObject({
  id: z.string(),
  name: z.string(),
  createdAt: z.string().optional(),
  machine: z
    .looseObject({
      hostname: z.string(),
      system: z.string(),
      processor: z.string(),
      cores: z.number(),
      memoryBytes: z.number(),
    })
    .optional(),
  versions: z.record(z.string(), z.string()),
  // A later release may add options, or values of options, that this one does not know.
  options: runOptionsSchema.loose().optional().catch(undefined),
});

export const datasetSchema = z.object({
  unselected_minimizers: z.record(z.string(), z.array(z.string())).catch({}),
  config: z.record(z.string(), z.unknown()).catch({}),
  [OUR_KEY]: z
    .looseObject({
      version: z.int(),
      label: z.string().optional(),
      incompatible: z.boolean().default(false),
      origins: z.array(originSchema).default([]),
      leftOut: z
        .array(
          z.object({
            software: z.string(),
            minimizer: z.string(),
            cost: z.string().optional(),
            reason: z.string(),
          }),
        )
        .optional(),
      algorithmTypes: z
        .record(z.string(), z.array(z.enum(ALGORITHM_TYPES)))
        .optional()
        .catch(undefined),
    })
    .optional(),
});

export function checked<Schema extends z.ZodType>(
  schema: Schema,
  fields: Record<string, unknown>,
): z.output<Schema> {
  const outcome = schema.safeParse(fields);
  if (outcome.success) return outcome.data;
  const [{ path, message }] = outcome.error.issues;
  const name = path.join('.');
  if (fields[String(path[0])] === undefined) throw new InputError(`The field "${name}" is missing.`);
  throw new InputError(`The field "${name}" is wrong: ${message.replace('Invalid input: ', '')}.`);
}
