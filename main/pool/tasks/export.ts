import type { DownloadRequest, Exported, FolderRequest, Surroundings } from '../../export/jobs.ts';

type Report = Surroundings['progress'];

export const exportTasks = {
  async exportToFolder(request: FolderRequest & { home: string }, progress: Report): Promise<Exported> {
    const { exportToFolder } = await import('../../export/jobs.ts');
    return exportToFolder(request, { history: request.home, progress });
  },

  async exportAsBytes(request: DownloadRequest & { home: string }, progress: Report): Promise<Uint8Array> {
    const { exportAsBytes } = await import('../../export/jobs.ts');
    return exportAsBytes(request, { history: request.home, progress });
  },
};
