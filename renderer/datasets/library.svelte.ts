/** The bundled and added problem sets, which the Datasets and Run views both show. */
import { messageOf } from '../../core/errors.ts';
import type { ProblemOutline, SetOutline, Source } from '../../main/workbench/routes/problem.ts';
import { call } from '../workbench/client.ts';
import { Job } from '../workbench/job.svelte.ts';

export interface LibrarySet extends SetOutline {
  source: Source;
  /** Unique, even where one added folder lies inside another. */
  key: string;
}

export interface Match {
  set: LibrarySet;
  problems: ProblemOutline[];
  skipped: SetOutline['skipped'];
}

export const fileNameOf = (path: string): string => path.replace(/^.*[\\/]/, '');

/** A folder that has gone, or was not read, stays in the list so that it can be removed or read again. */
function unread(source: Source, reason: string): LibrarySet {
  const { path } = source;
  return {
    source,
    key: path,
    path,
    label: fileNameOf(path),
    description: '',
    problems: [],
    skipped: [{ file: path, reason }],
  };
}

class Library {
  sources = $state.raw<Source[]>([]);
  readonly job = new Job();
  #read = $state.raw(new Map<string, LibrarySet[]>());
  #opened = false;

  readonly sets = $derived(
    this.sources.flatMap(
      (source) =>
        this.#read.get(source.path) ?? (this.job.busy ? [] : [unread(source, 'Reading was cancelled.')]),
    ),
  );

  open(): void {
    if (!this.#opened) void this.refresh();
    this.#opened = true;
  }

  /** Reads the sources that are new, and again those for which `isStale` holds. */
  async refresh(isStale: (source: Source) => boolean = () => false): Promise<void> {
    await this.job.run(async ({ signal, onProgress }) => {
      const sources = (this.sources = await call('problem:sources', {}, { signal }));
      const wanted = sources.filter((source) => !this.#read.has(source.path) || isStale(source));
      // The bundled sets are small, so they do not wait for a large folder.
      wanted.sort((a, b) => Number(b.kind === 'bundled') - Number(a.kind === 'bundled'));
      for (const [done, source] of wanted.entries()) {
        onProgress({
          fraction: wanted.length > 1 ? done / wanted.length : undefined,
          message: fileNameOf(source.path),
        });
        const sets = await call('problem:outline', { path: source.path }, { signal }).then(
          (found) => found.map((set) => ({ ...set, source, key: `${source.path}\n${set.path}` })),
          (error) => [unread(source, messageOf(error))],
        );
        signal.throwIfAborted();
        this.#read = new Map([...this.#read, [source.path, sets]]);
      }
    });
  }

  /** The sets and problems in which every word of the query is found. */
  search(query: string): Match[] {
    const words = query.toLowerCase().split(/\s+/).filter(Boolean);
    const matches = this.sets.map((set) => {
      const holds = (...texts: string[]): boolean => {
        const text = [set.label, ...texts].join(' ').toLowerCase();
        return words.every((word) => text.includes(word));
      };
      const problems = set.problems.filter(({ name, description, format }) =>
        holds(name, description, format),
      );
      return { set, problems, skipped: set.skipped.filter(({ file }) => holds(fileNameOf(file))) };
    });
    return matches.filter(({ problems, skipped }) => problems.length + skipped.length > 0);
  }
}

export const library = new Library();

/** NIST's three sets, by their ids. */
export const NIST_SOURCES = ['nist-low', 'nist-average', 'nist-high'].map((path) => ({ path }));
