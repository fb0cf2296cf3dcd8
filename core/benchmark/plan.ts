/** Options and problem sets to cases: problems × starts × costs × minimizers × derivative methods. */
import type { CostFunction } from '../cost/cost-function.ts';
import { costFunctions } from '../cost/index.ts';
import { resolveMethods } from '../derivatives/index.ts';
import { InputError } from '../errors.ts';
import type { AlgorithmType } from '../minimizers/minimizer.ts';
import { buildModel } from '../models/kinds.ts';
import type { Model } from '../models/model.ts';
import { benchmarkErrors, type Problem, type ProblemSet } from '../problem/problem.ts';
import type { RunOptions } from './options.ts';
import { withPerturbedStarts } from './perturb.ts';
import { type Column, columnKey, type LeftOut } from './results.ts';
import { type Chosen, describeLeftOut, nothingToRun, selectMinimizers } from './selection.ts';
import type { SoftwareInfo } from './software.ts';

export interface Skipped {
  file: string;
  reason: string;
}

export interface PlannedProblem {
  problem: Problem;
  columns: Column[];
  /** The positions of the starts to run; all of them if absent. */
  onlyStarts?: number[];
}

export interface PlannedSet {
  label: string;
  problems: PlannedProblem[];
  /** Whether any of its costs weights by errors. */
  usesErrors: boolean;
  leftOut: LeftOut[];
  algorithmTypes: Record<string, readonly AlgorithmType[]>;
}

/** A run with every default settled. It is stored, so that a resumed run finishes as it began. */
export interface Plan {
  options: RunOptions;
  sets: PlannedSet[];
  skipped: Skipped[];
}

/** One fit. The numbers are positions: in the whole plan, and in its lists of sets, problems and starts. */
export interface Case {
  index: number;
  set: number;
  problem: number;
  start: number;
  column: Column;
}

export function planRun(sets: ProblemSet[], options: RunOptions, catalogue: SoftwareInfo[]): Plan {
  const skipped: Skipped[] = [];
  const planned = sets.map((set) => planSet(set, options, catalogue, skipped));
  const runnable = planned.filter(({ problems }) => problems.length > 0);
  if (runnable.length > 0) return { options, sets: runnable, skipped };
  throw nothingToRun([
    ...leftOutSentences(planned),
    ...skipped.map(({ file, reason }) => `${file}: ${reason}`),
  ]);
}

export function leftOutSentences(sets: readonly { leftOut?: LeftOut[] }[]): string[] {
  return [...new Set(sets.flatMap(({ leftOut = [] }) => leftOut.map(describeLeftOut)))];
}

export function startsOf({ problem, onlyStarts }: PlannedProblem): number[] {
  return onlyStarts ?? [...problem.starts.keys()];
}

export function* casesOf(plan: Plan): Generator<Case> {
  let index = 0;
  for (const [set, { problems }] of plan.sets.entries()) {
    for (const [problem, planned] of problems.entries()) {
      for (const start of startsOf(planned)) {
        for (const column of planned.columns) yield { index: index++, set, problem, start, column };
      }
    }
  }
}

export function countCases(plan: Plan): number {
  const problems = plan.sets.flatMap((set) => set.problems);
  return problems.reduce((sum, planned) => sum + startsOf(planned).length * planned.columns.length, 0);
}

function planSet(
  set: ProblemSet,
  options: RunOptions,
  catalogue: SoftwareInfo[],
  skipped: Skipped[],
): PlannedSet {
  const defaultCost = set.problems.every(({ e }) => e) ? 'weighted_nlls' : 'nlls';
  const costs = [...new Set(options.costs.length ? options.costs : [defaultCost])].map((id) => {
    const cost = costFunctions.get(id);
    return { cost, ...selectMinimizers(options, catalogue, cost) };
  });
  const problems = set.problems.map((problem) => {
    const model = buildModel(problem.model);
    const columns = costs.flatMap(({ cost, chosen }) => {
      const reason = whyUnfit(problem, cost);
      if (!reason) return chosen.flatMap((minimizer) => columnsOf(problem, model, cost, minimizer, options));
      skipped.push({ file: problem.file ?? problem.name, reason });
      return [];
    });
    return { problem: withPerturbedStarts(problem, options), columns };
  });
  const leftOut = new Map(costs.flatMap((item) => item.leftOut).map((item) => [describeLeftOut(item), item]));
  return {
    label: set.label,
    problems: problems.filter(({ columns }) => columns.length > 0),
    usesErrors: costs.some(({ cost }) => cost.usesErrors),
    leftOut: [...leftOut.values()],
    algorithmTypes: Object.fromEntries(
      costs.flatMap(({ chosen }) =>
        chosen.map(({ software, info }) => [`${software}:${info.id}`, info.types]),
      ),
    ),
  };
}

function whyUnfit(problem: Problem, cost: CostFunction): string | undefined {
  try {
    cost.terms({ y: problem.y, e: benchmarkErrors(problem) });
    return undefined;
  } catch (error) {
    if (error instanceof InputError) return error.reason;
    throw error;
  }
}

/** Choices that come to the same methods make one column. */
function columnsOf(
  problem: Problem,
  model: Model,
  cost: CostFunction,
  { software, info }: Chosen,
  options: RunOptions,
): Column[] {
  const columns = new Map<string, Column>();
  for (const jacobian of options.jacobians) {
    for (const hessian of options.hessians) {
      const methods = resolveMethods(model, { jacobian, hessian, problem });
      const column = {
        software,
        minimizer: info.id,
        cost: cost.id,
        jacobian: info.usesJacobian ? methods.jacobian : '',
        hessian: info.usesHessian ? methods.hessian : '',
      };
      columns.set(columnKey(column), column);
    }
  }
  return [...columns.values()];
}
