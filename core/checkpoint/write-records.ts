/** One problem or result as JSON. What came from a file goes back as it came, under its present name. */
import { type RuntimeMetric, runtimeOf } from '../analysis/runtime.ts';
import { FLAG_STATUS } from '../benchmark/flags.ts';
import type { FitResult, ProblemRecord } from '../benchmark/results.ts';
import { costFunctions } from '../cost/index.ts';
import type { Posterior } from '../minimizers/minimizer.ts';
import { floatJson, floatsJson, type Member, memberJson, toJson } from './json/text.ts';
import { packArray, packColumns, PACKED_NONE, packIndices, packList } from './packed/pack.ts';
import { parameterNames, parameterText } from './parameter-text.ts';
import { MEMBER_SEPARATOR } from './record.ts';
import { OUR_KEY } from './schema.ts';
import { keptText } from './verbatim.ts';

/** FitBenchmarking divides by the best runtime, so none may be 0. */
const SHORTEST_RUNTIME = 1e-9;

export function problemJson(problem: ProblemRecord): string {
  const { name, format, description, equation, plotScale, paramNames, ...rest } = problem;
  const { start, x, y, e, startCurve, verbatim, ...ours } = rest;
  const startText = parameterText(paramNames, start);
  const namesSurvive = toJson(parameterNames(startText, start.length)) === toJson(paramNames);
  // A merge may have supplied the curve that an interrupted run lacked.
  const standard =
    keptText(verbatim)?.replace(
      `"ini_y": ${PACKED_NONE}`,
      () => `"ini_y": ${packCurve(startCurve, problem)}`,
    ) ??
    joined({
      multivar: toJson(x.shape.length > 1 || y.shape.length > 1),
      format: toJson(format),
      ini_params: packList(start),
      ini_params_str: toJson(startText),
      ini_y: packCurve(startCurve, problem),
      x: packArray(x.values, x.shape),
      y: packArray(y.values, y.shape),
      e: e ? packArray(e.values, e.shape) : PACKED_NONE,
      sorted_idx: packIndices(plottingOrder(problem)),
      problem_desc: toJson(description),
      equation: toJson(equation),
      plot_scale: toJson(plotScale),
    });
  const names = joined({ name: toJson(name), problem_tag: toJson(name) });
  return recordJson(names, standard, { ...ours, paramNames: namesSurvive ? undefined : paramNames });
}

export function resultJson(result: FitResult, problem: ProblemRecord, metric: RuntimeMetric): string {
  const { problem: name, software, minimizer, cost, jacobian, hessian, flag, accuracy, ...rest } = result;
  const { params, runtimes, energy, iterations, evaluations, detail, ...ours } = rest;
  const hasTimes = runtimes.length > 0 && !runtimes.includes(0);
  const times = runtimes.length > 0 ? runtimes.map((time) => (time === 0 ? SHORTEST_RUNTIME : time)) : [NaN];
  const standard =
    keptText(detail.verbatim) ??
    joined({
      fin_params: params ? packList(params) : PACKED_NONE,
      fin_params_str: toJson(parameterText(problem.paramNames, params)),
      accuracy: floatJson(accuracy),
      runtime: floatJson(runtimeOf(times, metric)),
      runtimes: floatsJson(times),
      runtime_metric: toJson(metric),
      energy: floatJson(energy === 0 ? NaN : energy),
      iteration_count: toJson(iterations),
      func_evals: toJson(evaluations),
      flag: toJson(flag),
      multistart: toJson(problem.multistart ?? false),
      params_pdfs: detail.posterior ? posteriorJson(detail.posterior, problem.paramNames) : 'null',
      plot_info: 'null',
      software: toJson(software),
      minimizer: toJson(minimizer),
      jacobian: toJson(jacobian || null),
      hessian: toJson(hessian || null),
      software_tag: toJson(software),
      minimizer_tag: toJson(minimizer),
      jacobian_tag: toJson(jacobian),
      hessian_tag: toJson(hessian),
      costfun_tag: toJson(costFunctions.find(cost)?.tag ?? cost),
      r: detail.residuals ? packArray(detail.residuals) : PACKED_NONE,
      J: detail.jacobian ? packColumns(detail.jacobian, problem.start.length) : PACKED_NONE,
      fin_y: packCurve(detail.curve, problem),
      tags: '[]',
      status: toJson(FLAG_STATUS[flag] ?? 'unknown'),
    });
  return recordJson(joined({ name: toJson(name) }), standard, {
    ...ours,
    rHat: detail.posterior?.rHat,
    effectiveSamples: detail.posterior?.effectiveSamples,
    runtimes: hasTimes ? undefined : runtimes,
    energy: energy === 0 ? energy : undefined,
  });
}

function joined(members: Record<string, string>): string {
  let text = '';
  for (const key in members) text += `${text && MEMBER_SEPARATOR}"${key}": ${members[key]}`;
  return text;
}

/** Our members are sorted, so that the text does not depend on how the record was put together. */
function recordJson(names: string, standard: string, ours: object): string {
  const sorted = Object.fromEntries(Object.entries(ours).sort(([a], [b]) => (a < b ? -1 : 1)));
  const ourMember = memberJson([OUR_KEY, toJson(sorted)]);
  return `{\n        ${names}${MEMBER_SEPARATOR}${standard}${MEMBER_SEPARATOR}${ourMember}\n      }`;
}

function packCurve(curve: Float64Array | undefined, { y }: ProblemRecord): string {
  return curve ? packArray(curve, curve.length === y.values.length ? y.shape : undefined) : PACKED_NONE;
}

/** The points in order of their first predictor. */
function plottingOrder({ x: { shape, values } }: ProblemRecord): number[] {
  const width = values.length / shape[0];
  return Array.from({ length: shape[0] }, (_, i) => i).sort((a, b) => values[a * width] - values[b * width]);
}

function posteriorJson({ samples, reference }: Posterior, names: string[]): string {
  const members: Member[] = [
    ...samples.map((chain, j): Member => [names[j], floatsJson(chain)]),
    ['scipy_pfit', reference ? floatsJson(reference.params) : 'null'],
    ['scipy_perr', reference ? floatsJson(reference.standardErrors) : 'null'],
  ];
  return `{${members.map(memberJson).join(', ')}}`;
}
