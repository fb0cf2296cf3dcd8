import type { Route } from '../route.ts';
import { appRoutes } from './app.ts';
import { batchRoutes } from './batch.ts';
import { checkpointRoutes } from './checkpoint.ts';
import { exportRoutes } from './export.ts';
import { fitRoutes } from './fit.ts';
import { problemRoutes } from './problem.ts';
import { runRoutes } from './run.ts';

export const routes = {
  ...appRoutes,
  ...batchRoutes,
  ...checkpointRoutes,
  ...exportRoutes,
  ...fitRoutes,
  ...problemRoutes,
  ...runRoutes,
} satisfies Record<string, Route>;
