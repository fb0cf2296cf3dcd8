/** FitBenchmarking's checkpoints hold no certified values, so NIST's problems are recognised and given theirs. */
import type { Dataset, FitSummary, ProblemRecord } from '../../core/benchmark/results.ts';
import { nlls } from '../../core/cost/nlls.ts';
import { buildModel } from '../../core/models/kinds.ts';
import { evaluateModel } from '../../core/models/model.ts';
import type { Problem } from '../../core/problem/problem.ts';
import { bundledSets, loadProblemSets } from '../problems/index.ts';

function agree(ours: ArrayLike<number>, theirs: ArrayLike<number> | undefined): boolean {
  return (
    ours.length === theirs?.length &&
    Array.from(ours).every((value, i) => Math.abs(value - theirs[i]) <= 1e-10 * Math.abs(value))
  );
}

/** Names prove nothing. The data must agree, and so must the model, as far as its starting curve shows. */
function isSameProblem({ x, y, model, parameterNames }: Problem, record: ProblemRecord): boolean {
  return (
    agree(y, record.y.values) &&
    x.every((column, k) =>
      agree(
        column,
        record.x.values.filter((_, at) => at % x.length === k),
      ),
    ) &&
    parameterNames.length === record.start.length &&
    agree(evaluateModel(buildModel(model), x, record.start), record.startCurve)
  );
}

const mayBeNist = ({ format, certified }: ProblemRecord): boolean => format === 'nist' && !certified;

export async function withCertifiedValues<Fit extends FitSummary>(
  datasets: Dataset<Fit>[],
): Promise<Dataset<Fit>[]> {
  const wanting = datasets.filter(
    ({ problems, results }) => problems.some(mayBeNist) && results.some(({ cost }) => cost === nlls.id),
  );
  if (wanting.length === 0) return datasets;
  const { sets } = await loadProblemSets(bundledSets().flatMap(({ id, nist }) => (nist ? [id] : [])));
  const known = sets.flatMap(({ problems }) => problems);
  const recognised = (record: ProblemRecord): ProblemRecord =>
    mayBeNist(record)
      ? { ...record, certified: known.find((problem) => isSameProblem(problem, record))?.certified }
      : record;
  return datasets.map((dataset) =>
    wanting.includes(dataset) ? { ...dataset, problems: dataset.problems.map(recognised) } : dataset,
  );
}
