/** The problems of a merged dataset: which are one, and which get a star. */
import type { ProblemRecord } from '../../benchmark/results.ts';
import { type Difference, differencesBetween, stemOf } from '../identity.ts';

export interface MergedRow {
  /** The earliest source's record, under its name in the merge. */
  problem: ProblemRecord;
  /** Each source that has the problem, with its own record. */
  records: { source: number; problem: ProblemRecord }[];
  /** For a problem that this merge renamed: the row that has its name, and how that differs from it. */
  star?: { row: number; differences: Difference[] };
}

export class RowJoiner {
  readonly rows: MergedRow[] = [];
  readonly #byName = new Map<string, number>();
  readonly #byStem = new Map<string, number[]>();

  /** Returns the row of each problem, by its name in the source. No two of them get the same. */
  add(source: number, problems: readonly ProblemRecord[]): Map<string, number> {
    const places = new Map<string, number>();
    const claimed = new Set<number>();
    const claim = (problem: ProblemRecord, place: number): void => {
      places.set(problem.name, place);
      claimed.add(place);
      this.#join(place, source, problem);
    };
    const isFree = (place: number | undefined, problem: ProblemRecord): place is number =>
      place !== undefined &&
      !claimed.has(place) &&
      differencesBetween(this.rows[place].problem, problem).length === 0;

    for (const problem of problems) {
      const namesake = this.#byName.get(problem.name);
      if (isFree(namesake, problem)) claim(problem, namesake);
    }
    // An earlier merge may have starred the same problem, in this source or in another.
    for (const problem of problems.filter(({ name }) => !places.has(name))) {
      const relative = this.#byStem.get(stemOf(problem.name))?.find((place) => isFree(place, problem));
      claim(problem, relative ?? this.#addRow(problem));
    }
    return places;
  }

  #addRow(problem: ProblemRecord): number {
    let { name } = problem;
    const rival = this.#byName.get(name);
    while (this.#byName.has(name)) name += '*';
    const place = this.rows.length;
    const star =
      rival === undefined
        ? undefined
        : { row: rival, differences: differencesBetween(this.rows[rival].problem, problem) };
    this.rows.push({ problem: { ...problem, name }, records: [], star });
    this.#byName.set(name, place);
    this.#byStem.set(stemOf(name), [...(this.#byStem.get(stemOf(name)) ?? []), place]);
    return place;
  }

  /** A later record supplies only what the earlier could not know. */
  #join(place: number, source: number, problem: ProblemRecord): void {
    const row = this.rows[place];
    const { startCurve, certified } = problem;
    row.records.push({ source, problem });
    if (certified && !row.problem.certified) row.problem = { ...row.problem, certified };
    if (startCurve && !row.problem.startCurve) row.problem = { ...row.problem, startCurve };
  }
}
