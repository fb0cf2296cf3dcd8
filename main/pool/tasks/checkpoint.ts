import type { TableOptions } from '../../../core/formats/table/options.ts';
import type { FillJob } from '../../checkpoints/fill.ts';
import type { SourceInput } from '../../checkpoints/sources.ts';
import type { MergeJob } from '../../checkpoints/transfer.ts';
import type { FileInput } from '../../files.ts';
import type { Progress } from '../../workbench/messages.ts';

export const checkpointTasks = {
  inspectFile: async ({ path, table }: { path: string; table: TableOptions }) =>
    (await import('../../checkpoints/inspect.ts')).inspect(path, table),

  previewSource: async ({ source, home }: { source: SourceInput; home: string }) =>
    (await import('../../checkpoints/sources.ts')).previewSource(source, home),

  mergeSources: async (job: MergeJob, report: (progress: Progress) => void) =>
    (await import('../../checkpoints/transfer.ts')).merge(job, report),

  findFilling: async (job: FillJob) => (await import('../../checkpoints/fill.ts')).findFilling(job),

  sampleCheckpoints: async (_: null) => (await import('../../checkpoints/samples.ts')).sampleFiles(),

  importCheckpoint: async ({ home, file, name }: { home: string; file: FileInput; name?: string }) =>
    (await import('../../checkpoints/transfer.ts')).importFile(home, file, name),

  exportCheckpoint: async ({ home, runId, path }: { home: string; runId: number; path?: string }) =>
    (await import('../../checkpoints/transfer.ts')).exportRun(home, runId, path),

  async compareRuns(job: { home: string; baselineId: number; runIds: number[]; tolerance?: number }) {
    const { withStore } = await import('../../checkpoints/sources.ts');
    const { compareRuns } = await import('../../../core/comparison/compare.ts');
    return withStore(job.home, ({ runs }) => {
      const baseline = runs.summaries(job.baselineId);
      return {
        baseline: runs.get(job.baselineId),
        comparisons: job.runIds.map((id) => ({
          run: runs.get(id),
          ...compareRuns(baseline, runs.summaries(id), job.tolerance),
        })),
      };
    });
  },
};
