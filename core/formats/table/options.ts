import * as z from 'zod';

export const DELIMITERS = ['tab', 'semicolon', 'bar', 'space', 'comma'] as const;
export type Delimiter = (typeof DELIMITERS)[number];
export type DecimalMark = '.' | ',';

/** What the reader works out by itself unless it is told. */
export const tableOptionsSchema = z.object({
  delimiter: z.enum(DELIMITERS).optional(),
  decimal: z.enum(['.', ',']).optional(),
  /** Of a workbook: a name, or a number counted from 1. */
  sheet: z.union([z.string(), z.int().min(1)]).optional(),
  skipLines: z.int().min(0).optional(),
});

export type TableOptions = z.output<typeof tableOptionsSchema>;
