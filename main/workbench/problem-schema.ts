import * as z from 'zod';
import type { Problem, ProblemSet } from '../../core/problem/problem.ts';
import { doubleSchema, float64Schema } from './route.ts';

const numbers = z.array(z.number());
const names = z.array(z.string());
const limits = z.union([z.array(doubleSchema), float64Schema]);

/** A problem that a window made or chose. A model's own fields are checked when it is built. */
const problemSchema: z.ZodType<Problem, Problem> = z
  .object({
    name: z.string().min(1),
    file: z.string().optional(),
    format: z.string(),
    description: z.string(),
    equation: z.string(),
    latex: z.string().optional(),
    model: z.looseObject({ kind: z.string() }) as z.ZodType<Problem['model'], Problem['model']>,
    parameterNames: names.min(1),
    starts: z.array(numbers).min(1),
    chosenStarts: z.int().optional(),
    multistart: z.boolean().optional(),
    bounds: z.object({ lower: limits, upper: limits }).optional() as z.ZodOptional<
      z.ZodType<NonNullable<Problem['bounds']>, NonNullable<Problem['bounds']>>
    >,
    x: z.array(float64Schema).min(1).readonly(),
    y: float64Schema,
    e: float64Schema.optional(),
    fitRanges: z.array(z.tuple([doubleSchema, doubleSchema]).nullable()).optional(),
    parts: z
      .array(z.object({ points: z.int(), parameterNames: names, parameterIndices: numbers }))
      .optional(),
    plotScale: z.enum(['linear', 'logx', 'logy', 'loglog']).optional(),
    certified: z
      .object({ params: numbers, standardDeviations: numbers, sumOfSquares: z.number() })
      .optional(),
    jacobianFormulas: names.optional(),
    hessianFormulas: z.array(names).optional(),
    notes: names.optional(),
  })
  .refine(hasMatchingLengths, 'its starts, bounds and data must have matching lengths');

export const problemSetSchema: z.ZodType<ProblemSet, ProblemSet> = z
  .object({ label: z.string().min(1), description: z.string(), problems: z.array(problemSchema) })
  .refine(
    ({ problems }) => new Set(problems.map(({ name }) => name)).size === problems.length,
    'its problems must have different names',
  );

function hasMatchingLengths({ parameterNames, starts, bounds, x, y, e = y }: Problem): boolean {
  const perParameter = [...starts, ...(bounds ? [bounds.lower, bounds.upper] : [])];
  const points = x[0]?.length;
  return (
    perParameter.every(({ length }) => length === parameterNames.length) &&
    x.every(({ length }) => length === points) &&
    y.length > 0 &&
    y.length % points === 0 &&
    e.length === y.length
  );
}
