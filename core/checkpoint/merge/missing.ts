/** Plans runs that fill a merge's holes, from the problems and minimizers that are at hand. */
import { groupBy } from '../../analysis/groups.ts';
import type { RunOptions } from '../../benchmark/options.ts';
import type { Plan, PlannedProblem } from '../../benchmark/plan.ts';
import { type Column, columnKey, type ProblemRecord } from '../../benchmark/results.ts';
import { recordsOf, rowsOf } from '../../benchmark/rows.ts';
import type { SoftwareInfo } from '../../benchmark/software.ts';
import { costFunctions } from '../../cost/index.ts';
import { derivativeMethods, resolveMethods } from '../../derivatives/index.ts';
import { InputError } from '../../errors.ts';
import { buildModel } from '../../models/kinds.ts';
import { benchmarkErrors, type Problem } from '../../problem/problem.ts';
import { differencesBetween, stemOf } from '../identity.ts';

export interface Gap {
  problem: ProblemRecord;
  columns: Column[];
}

export interface Filling {
  /** Problems that record errors and problems that do not need a run each. */
  plans: Plan[];
  cells: number;
  /** Why the other cells cannot be run. */
  obstacles: { reason: string; cells: number }[];
}

export interface AtHand {
  problems: Problem[];
  software: SoftwareInfo[];
}

interface Found {
  problem: Problem;
  start: number;
  /** Which dataset of a joint fit. */
  part: number;
}

export function planFilling(label: string, gaps: Gap[], atHand: AtHand, options: RunOptions): Filling {
  const byRowName = groupBy(
    atHand.problems.flatMap((problem) =>
      problem.starts.flatMap((_, start) =>
        rowsOf(problem, start).map(({ name }, part) => ({ name, problem, start, part })),
      ),
    ),
    ({ name }) => stemOf(name),
  );
  const planned = new Map<string, PlannedProblem & { usesErrors: boolean }>();
  const obstacles = new Map<string, number>();
  let cells = 0;
  for (const { problem: record, columns } of gaps) {
    const found = byRowName.get(stemOf(record.name))?.find((candidate) => isSame(candidate, record));
    for (const column of columns) {
      const reason = found
        ? obstacleTo(column, found.problem, record, atHand.software)
        : 'The problem is not at hand.';
      if (reason) obstacles.set(reason, (obstacles.get(reason) ?? 0) + 1);
      if (!found || reason) continue;
      // With one start, and the row's name, it makes the very row that has the hole.
      const { problem, start } = found;
      const name = problem.parts ? record.name.replace(/, Dataset \d+(?=\**$)/, '') : record.name;
      const entry = planned.get(name) ?? {
        problem: { ...problem, name: problem.parts ? stemOf(name) : name, starts: [problem.starts[start]] },
        columns: [],
        usesErrors: record.e !== undefined,
      };
      planned.set(name, entry);
      if (!entry.columns.some((other) => columnKey(other) === columnKey(column))) entry.columns.push(column);
      cells++;
    }
  }
  const plans = [...groupBy(planned.values(), ({ usesErrors }) => usesErrors)].map(
    ([usesErrors, entries]): Plan => {
      const problems = entries.map(({ problem, columns }) => ({ problem, columns }));
      const software = [
        ...new Set(problems.flatMap(({ columns }) => columns.map((column) => column.software))),
      ];
      return {
        options: { ...options, software },
        sets: [{ label, problems, usesErrors, leftOut: [], algorithmTypes: {} }],
        skipped: [],
      };
    },
  );
  return { plans, cells, obstacles: [...obstacles].map(([reason, count]) => ({ reason, cells: count })) };
}

function isSame({ problem, start, part }: Found, record: ProblemRecord): boolean {
  const evaluator = buildModel(problem.model).bind(problem.x);
  const curve = new Float64Array(evaluator.size);
  evaluator.values(Float64Array.from(problem.starts[start]), curve);
  const { from, to } = rowsOf(problem, start)[part];
  const candidate = recordsOf(problem, start, record.e !== undefined)[part];
  return differencesBetween(record, { ...candidate, startCurve: curve.subarray(from, to) }).length === 0;
}

function obstacleTo(
  column: Column,
  problem: Problem,
  record: ProblemRecord,
  catalogue: SoftwareInfo[],
): string | undefined {
  const { software, minimizer, jacobian, hessian } = column;
  const installed = catalogue.find(({ id, available }) => id === software && available);
  if (!installed?.minimizers.some(({ id }) => id === minimizer))
    return `${minimizer} [${software}] is not installed.`;
  const cost = costFunctions.find(column.cost);
  if (!cost) return `The cost function ${column.cost} is unknown.`;
  if (cost.usesErrors && !record.e) return `The problem was recorded without errors, which ${cost.id} needs.`;
  try {
    cost.terms({ y: problem.y, e: benchmarkErrors(problem) });
    const choice = { problem, jacobian: jacobian || undefined, hessian: hessian || undefined };
    const used = resolveMethods(buildModel(problem.model), choice);
    // A result must not bear the name of a method that another stood in for.
    const lacking = (['jacobian', 'hessian'] as const).find(
      (order) => derivativeMethods.find(column[order]) && used[order] !== column[order],
    );
    return lacking && `The problem has no ${column[lacking]} derivatives.`;
  } catch (error) {
    if (error instanceof InputError) return error.reason;
    throw error;
  }
}
