import type { DownloadRequest, FolderRequest } from '../../export/jobs.ts';
import type { Progress } from '../../workbench/messages.ts';

type Report = (progress: Progress) => void;

export const exportTasks = {
  exportToFolder: async (
    { home, ...request }: FolderRequest & { home: string },
    report: Report,
  ): Promise<string[]> => (await import('../../export/jobs.ts')).exportToFolder(request, home, report),
  exportAsBytes: async (
    { home, ...request }: DownloadRequest & { home: string },
    report: Report,
  ): Promise<Uint8Array> => (await import('../../export/jobs.ts')).exportAsBytes(request, home, report),
};
