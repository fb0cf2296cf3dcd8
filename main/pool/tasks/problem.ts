import type { FileInput } from '../../files.ts';
import type { Dropped } from '../../problems/dropped.ts';
import type { ProblemPicture, SetOutline } from '../../problems/outline.ts';
import type { ImportPreview, TableImport } from '../../problems/table-import.ts';

export const problemTasks = {
  async outlineSets(path: string): Promise<SetOutline[]> {
    return (await import('../../problems/outline.ts')).outlineSets(path);
  },

  async pictureProblem({ file, start }: { file: string; start: number }): Promise<ProblemPicture> {
    return (await import('../../problems/outline.ts')).pictureOfFile(file, start);
  },

  async gatherDropped(files: FileInput[]): Promise<Dropped | undefined> {
    return (await import('../../problems/dropped.ts')).gatherDropped(files);
  },

  async previewImport({ file, ...choices }: TableImport & { file: FileInput }): Promise<ImportPreview> {
    const { readInput } = await import('../../files.ts');
    return (await import('../../problems/table-import.ts')).previewImport(readInput(file), choices);
  },
};
