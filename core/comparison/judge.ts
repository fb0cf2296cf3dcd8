/** Judges two runs as one study, in which each run's minimizers have columns of their own. */
import { type Fit, fitsIn, studyOf } from '../analysis/study.ts';
import type { FitSummary, ProblemRecord } from '../benchmark/results.ts';
import { differencesBetween } from '../checkpoint/identity.ts';
import { type Summaries, unpadded } from './pairs.ts';

/** For each side, its fits judged against the lowest cost that either run found. */
export type Judged = Map<FitSummary, Fit>[];

export function judgeTogether(before: Summaries | undefined, after: Summaries | undefined): Judged {
  const sides = [before, after];
  const rows = new Map(before?.problems.map((problem) => [unpadded(problem.name), problem]));
  const originals = new Map<FitSummary, [side: number, fit: FitSummary]>();
  const names = new Map<string, string>();
  for (const problem of after?.problems ?? []) {
    const namesake = rows.get(unpadded(problem.name));
    if (namesake && sharesCosts(namesake, problem)) {
      const joint = {
        ...namesake,
        e: namesake.e ?? problem.e,
        certified: namesake.certified ?? problem.certified,
      };
      rows.set(unpadded(problem.name), joint);
      names.set(problem.name, joint.name);
      continue;
    }
    let { name } = problem;
    while (rows.has(unpadded(name))) name += '*';
    rows.set(unpadded(name), { ...problem, name });
    names.set(problem.name, name);
  }
  sides.forEach((dataset, side) => {
    for (const fit of dataset?.results ?? []) {
      const problem = (side === 1 && names.get(fit.problem)) || fit.problem;
      originals.set({ ...fit, problem, software: `${side} ${fit.software}` }, [side, fit]);
    }
  });
  const both = {
    label: '',
    problems: [...rows.values()],
    results: [...originals.keys()],
    origins: [],
    incompatible: false,
  };
  const judged = sides.map(() => new Map<FitSummary, Fit>());
  for (const fit of fitsIn(studyOf([both]).cells)) {
    const [side, original] = originals.get(fit.summary) as [number, FitSummary];
    judged[side].set(original, fit);
  }
  return judged;
}

/** Errors that only one run has were used by none of the costs that both ran. */
function sharesCosts(a: ProblemRecord, b: ProblemRecord): boolean {
  return differencesBetween(a, b).every(({ field }) => field === 'e' && !(a.e && b.e));
}
