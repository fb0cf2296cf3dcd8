import type { Problem } from '../problem/problem.ts';

/** A file's content. Core has no file system, so the caller reads it. */
export interface SourceFile {
  /** As messages should name it. */
  path: string;
  bytes: Uint8Array;
}

export interface ProblemSource extends SourceFile {
  /** The bytes decoded, with every line end as \n. */
  text: string;
  /** A file that the problem refers to: searched in the subfolders of its folder, then beside it. */
  findFile(name: string): SourceFile | undefined;
}

export interface ProblemFormat {
  readonly id: string;
  readonly label: string;
  matches(source: ProblemSource): boolean;
  /** Throws an InputError for a file that is bad or needs software that we lack. */
  read(source: ProblemSource): Problem | Promise<Problem>;
}
