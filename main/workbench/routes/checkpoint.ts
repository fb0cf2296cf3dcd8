import * as z from 'zod';
import { tableOptionsSchema } from '../../../core/formats/table/options.ts';
import { pathSchema, route } from '../route.ts';
import { historyRoutes } from './history.ts';
import { mergeRoutes } from './merge.ts';

export const checkpointRoutes = {
  ...historyRoutes,
  ...mergeRoutes,

  'file:inspect': route(
    z.strictObject({ path: pathSchema, table: tableOptionsSchema.default({}) }),
    (input, { pool, signal }) => pool.run('inspectFile', input, { signal, interactive: true }),
  ),
};
