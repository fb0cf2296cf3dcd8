import * as z from 'zod';
import { FACETS } from '../../../core/analysis/grid.ts';
import { type Settings, settingsSchema } from '../../../core/analysis/settings.ts';
import { DEFAULT_FORMATS, REPORT_FORMATS } from '../../export/formats.ts';
import { idSchema, pathSchema, route } from '../route.ts';

/** A report of this many results takes less time than starting a thread for it. */
const QUICK_RESULTS = 1000;

const exportRequest = z.strictObject({
  source: z.union([z.strictObject({ runId: idSchema }), z.strictObject({ checkpoint: pathSchema })]),
  title: z.string().optional(),
  /** Checked, but given no defaults: what is left out comes from the run's own output options. */
  settings: z.custom<Partial<Settings>>((value) => settingsSchema.safeParse(value).success).optional(),
  hidden: z.partialRecord(z.enum(FACETS), z.array(z.string())).optional(),
});

export const exportRoutes = {
  /** As `run:open`, with the certified values that an imported checkpoint lacks. */
  'results:open': route(z.strictObject({ runId: idSchema }), async ({ runId }, { store }) => {
    const { withCertifiedValues } = await import('../../export/certified.ts');
    return { run: store.runs.get(runId), datasets: await withCertifiedValues(store.runs.summaries(runId)) };
  }),

  'export:folder': route(
    exportRequest.extend({
      folder: pathSchema,
      formats: z.array(z.enum(REPORT_FORMATS)).default(DEFAULT_FORMATS),
    }),
    async (request, { store, pool, signal, progress }) => {
      const { source, formats } = request;
      const isSmall = 'runId' in source && store.runs.get(source.runId).results <= QUICK_RESULTS;
      if (isSmall && formats.every((format) => DEFAULT_FORMATS.includes(format))) {
        const { exportToFolder } = await import('../../export/jobs.ts');
        return exportToFolder(request, { history: store, progress });
      }
      return pool.run(
        'exportToFolder',
        { ...request, home: store.home },
        { signal, onProgress: progress, interactive: true },
      );
    },
  ),

  'export:download': route(
    exportRequest.extend({ format: z.enum(['html', 'pdf', 'zip']) }),
    (request, { store, pool, signal, progress }) =>
      pool.run(
        'exportAsBytes',
        { ...request, home: store.home },
        { signal, onProgress: progress, interactive: true },
      ),
  ),
};
