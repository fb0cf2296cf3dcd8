import type { Certified, Problem } from '../../core/problem/problem.ts';
import { loadProblemSets } from '../../main/problems/index.ts';

export type NistProblem = Problem & { certified: Certified };

const { sets } = await loadProblemSets(['nist-low', 'nist-average', 'nist-high']);

/** The 27 bundled problems, easiest set first. Each has two starts. */
export const nistProblems = sets.flatMap(({ problems }) => problems) as NistProblem[];

export function nistProblem(name: string): NistProblem {
  const found = nistProblems.find((problem) => problem.name === name);
  if (!found) throw new Error(`There is no NIST problem "${name}".`);
  return found;
}
