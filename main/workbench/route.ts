import * as z from 'zod';
import type { Software } from '../external/software.ts';
import type { Pool } from '../pool/pool.ts';
import type { Runner } from '../runs/runner.ts';
import type { SettingsFile } from '../settings.ts';
import type { Store } from '../store/store.ts';
import type { Progress, WorkbenchEvent } from './messages.ts';

/** What a route may use. */
export interface Context {
  store: Store;
  pool: Pool;
  runner: Runner;
  software: Software;
  settings: SettingsFile;
  /** Tells every open window. */
  emit(event: WorkbenchEvent): void;
  /** Aborted when the caller cancels or goes away. */
  signal: AbortSignal;
  /** Tells the caller. */
  progress(progress: Progress): void;
}

/** Types vanish at run time, so a route is its schema as well as its code. */
export interface Route<Schema extends z.ZodType = z.ZodType, Output = unknown> {
  schema: Schema;
  run(input: z.output<Schema>, context: Context): Output | Promise<Output>;
}

export function route<Schema extends z.ZodType, Output>(
  schema: Schema,
  run: (input: z.output<Schema>, context: Context) => Output | Promise<Output>,
): Route<Schema, Output> {
  return { schema, run };
}

export const noInput = z.strictObject({});
export const idSchema = z.int().positive();
export const pathSchema = z
  .string()
  .min(1)
  .regex(/^[^\0]*$/);
export const float64Schema = z.custom<Float64Array>((value) => value instanceof Float64Array);
/** Any double: z.number() refuses NaN and the infinities. */
export const doubleSchema = z.custom<number>((value) => typeof value === 'number');

export const fileInputSchema = z.union([
  z.strictObject({ path: pathSchema }),
  z.strictObject({
    name: z.string().min(1),
    bytes: z.custom<Uint8Array>((value) => value instanceof Uint8Array),
  }),
]);
