import type { FitResult, Verbatim } from '../benchmark/results.ts';
import { costFunctions } from '../cost/index.ts';
import type { Posterior } from '../minimizers/minimizer.ts';
import { addNorms } from './derived.ts';
import { floatJson, floatsJson, type Member } from './json/text.ts';
import type { Scratch } from './packed/allocate.ts';
import { byColumns, byRows } from './packed/unpack.ts';
import { type RawRecord, unpackField } from './record.ts';
import { checked, OUR_KEY, resultSchema } from './schema.ts';

/** The fields that FitBenchmarking added in 1.1 to 1.4 and now needs. `emissions` was no energy. */
const LATER_FIELDS: Member[] = [
  ['params_pdfs', 'null'],
  ['energy', 'NaN'],
  ['iteration_count', 'null'],
  ['func_evals', 'null'],
  ['runtime_metric', '"mean"'],
  ['plot_info', 'null'],
  ['multistart', 'null'],
];

const OF_POSTERIOR = ['rHat', 'effectiveSamples'];

/**
 * Without our key, the result lacks its cost at the start, which needs the problem.
 * With `scratch`, its arrays are checked and then dropped, and its text is left in the file.
 */
export function readResult(record: RawRecord, scratch?: Scratch): FitResult {
  scratch?.reset();
  const allocate = scratch?.allocate;
  const fields = checked(resultSchema, record.fields);
  const ours = fields[OUR_KEY] ?? {};
  const flat = (key: 'fin_params' | 'r' | 'fin_y'): Float64Array | undefined => {
    const array = unpackField(key, fields[key], allocate);
    return array && byRows(array, allocate).values;
  };
  const params = flat('fin_params');
  const jacobian = unpackField('J', fields.J, allocate);
  const posterior = fields.params_pdfs && posteriorOf(fields.params_pdfs);
  const runtime = fields.runtime ?? fields.mean_runtime ?? NaN;
  const runtimes = fields.runtimes ?? [runtime];
  const { kept } = record;
  if (fields.runtime === undefined) kept.add(['runtime', floatJson(runtime)]);
  if (fields.runtimes === undefined) kept.add(['runtimes', floatsJson(runtimes)]);
  for (const member of LATER_FIELDS) if (record.fields[member[0]] === undefined) kept.add(member);
  const result: FitResult = {
    problem: fields.name,
    software: fields.software_tag,
    minimizer: fields.minimizer_tag,
    cost: costFunctions.all().find(({ tag }) => tag === fields.costfun_tag)?.id ?? fields.costfun_tag,
    jacobian: fields.jacobian_tag ?? '',
    hessian: fields.hessian_tag ?? '',
    flag: fields.flag,
    accuracy: fields.accuracy ?? NaN,
    initialAccuracy: ours.initialAccuracy ?? NaN,
    origin: ours.origin,
    params: params ? listOf(params) : null,
    runtimes: ours.runtimes ?? runtimes,
    energy: ours.energy ?? fields.energy ?? NaN,
    iterations: fields.iteration_count ?? null,
    evaluations: fields.func_evals ?? null,
    detail: {
      curve: flat('fin_y'),
      residuals: flat('r'),
      jacobian: jacobian && byColumns(jacobian, allocate),
      posterior: posterior
        ? { ...posterior, rHat: ours.rHat, effectiveSamples: ours.effectiveSamples }
        : undefined,
      verbatim: scratch ? (kept as unknown as Verbatim) : { text: kept.text },
    },
  };
  if (!fields[OUR_KEY]) addNorms(result);
  if (scratch) result.detail = { posterior: result.detail.posterior, verbatim: result.detail.verbatim };
  // Our key adds to the standard fields and overrules none, whatever it holds.
  const members = result as unknown as Record<string, unknown>;
  for (const key in ours) if (!(key in result) && !OF_POSTERIOR.includes(key)) members[key] = ours[key];
  return result;
}

/** Array.from goes through an iterator, which is slow for so many short lists. */
function listOf(values: Float64Array): number[] {
  const list = [];
  for (let k = 0; k < values.length; k++) list.push(values[k]);
  return list;
}

function posteriorOf(pdfs: Record<string, number[] | null>): Posterior {
  const { scipy_pfit: params, scipy_perr: standardErrors, ...chains } = pdfs;
  return {
    samples: Object.values(chains).map((chain) => Float64Array.from(chain ?? [])),
    reference: params && standardErrors ? { params, standardErrors } : undefined,
  };
}
