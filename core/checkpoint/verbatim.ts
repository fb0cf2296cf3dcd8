/** What the reader leaves in the `verbatim` fields for the writer. The history stores these shapes. */
import type { Verbatim } from '../benchmark/results.ts';
import type { Member } from './json/text.ts';

/** Of a problem or a result: its members as they stood in the file, but for its name and our own key. */
export function keptText(verbatim: Verbatim | undefined): string | undefined {
  return verbatim?.text as string | undefined;
}

/** Of a dataset: its members but for problems, results and our own key. */
export function keptMembers(verbatim: Verbatim | undefined): Member[] {
  return (verbatim?.members as Member[] | undefined) ?? [];
}
