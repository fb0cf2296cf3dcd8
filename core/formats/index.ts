import { InputError } from '../errors.ts';
import type { Problem } from '../problem/problem.ts';
import { Registry } from '../registry.ts';
import { definitionFormat } from './definition/index.ts';
import { checkSize, LIMITS } from './limits.ts';
import { nistFormat } from './nist/index.ts';
import type { ProblemFormat, ProblemSource, SourceFile } from './problem-format.ts';
import { sifFormat } from './sif/index.ts';
import { decodeText } from './text.ts';

/** The first that matches a file reads it. */
export const problemFormats = new Registry<ProblemFormat>('problem format', [
  nistFormat,
  sifFormat,
  definitionFormat,
]);

/** The file is of no problem format at all, as opposed to a faulty file of one. */
export class NotAProblemError extends InputError {}

/** Reads a problem of any format. `findFile` supplies the files that it names. */
export async function readProblem(
  file: SourceFile,
  findFile: ProblemSource['findFile'] = () => undefined,
): Promise<Problem> {
  const place = { file: file.path };
  let format: ProblemFormat | undefined;
  try {
    checkSize(file.bytes.length, LIMITS.problemFileBytes);
    const { text, notes } = await decodeText(file.bytes);
    const source = { ...file, text, findFile };
    format = problemFormats.all().find((candidate) => candidate.matches(source));
    if (!format) {
      const labels = problemFormats.all().map(({ label }) => label);
      throw new InputError(
        text.trim()
          ? `This is not a problem file. The formats are: ${labels.join(', ')}.`
          : 'The file is empty.',
      );
    }
    const problem = await format.read(source);
    return { ...problem, notes: [...notes, ...(problem.notes ?? [])] };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw format ? error.within(place) : new NotAProblemError(error.reason, { ...place, ...error.place });
  }
}
