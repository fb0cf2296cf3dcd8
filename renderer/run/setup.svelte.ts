/** The choices for the next run. */
import { runOptionsSchema } from '../../core/benchmark/options.ts';
import type { ProblemSet } from '../../core/problem/problem.ts';
import type { Input } from '../../main/workbench/api.ts';
import { type LibrarySet, NIST_SOURCES } from '../datasets/library.svelte.ts';

type RunRequest = Input<'run:start'>;
type Source = NonNullable<RunRequest['sources']>[number];

export function isSourceOf({ path }: Source, set: LibrarySet): boolean {
  return path === set.path || path === set.source.id;
}

export function toggled<T>(items: readonly T[], item: T, wanted: boolean): T[] {
  const others = items.filter((other) => other !== item);
  return wanted ? [...others, item] : others;
}

export class Setup {
  sources = $state.raw<Source[]>(NIST_SOURCES);
  /** Problems that another view handed over, which are in no file. */
  sets = $state.raw<ProblemSet[]>([]);
  options = $state(runOptionsSchema.parse({}));

  readonly request: RunRequest = $derived({
    sources: this.sources,
    sets: this.sets,
    options: $state.snapshot(this.options),
  });

  /** Takes over what the request states, and keeps the rest. */
  adopt({ sources, sets, options }: RunRequest): void {
    if (sources || sets) [this.sources, this.sets] = [sources ?? [], sets ?? []];
    if (options) this.options = runOptionsSchema.parse(options);
  }

  chosenIn(set: LibrarySet): string[] {
    const source = this.sources.find((candidate) => isSourceOf(candidate, set));
    const names = set.problems.map(({ name }) => name);
    return source ? names.filter((name) => source.problems?.includes(name) ?? true) : [];
  }

  choose(set: LibrarySet, names: string[], wanted: boolean): void {
    const problems = names.reduce((list, name) => toggled(list, name, wanted), this.chosenIn(set));
    const others = this.sources.filter((source) => !isSourceOf(source, set));
    const source =
      problems.length === set.problems.length ? { path: set.path } : { path: set.path, problems };
    this.sources = problems.length > 0 ? [...others, source] : others;
  }
}
