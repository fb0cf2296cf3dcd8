/** Where results came from, as the facts that a report states. */
import type { RunOptions } from '../benchmark/options.ts';
import type { Origin } from '../benchmark/results.ts';
import { distinct } from './groups.ts';
import type { Study } from './study.ts';

export type Fact = [name: string, value: string];

const NOT_RECORDED = 'not recorded';

/** Each once, though every dataset of a file has an origin of its own. */
export function originsOf({ datasets }: Pick<Study, 'datasets'>): Origin[] {
  return [
    ...new Map(
      datasets
        .flatMap(({ origins }) => origins)
        .map((origin) => [JSON.stringify({ ...origin, id: '' }), origin]),
    ).values(),
  ];
}

function optionFacts(options: RunOptions): Fact[] {
  const { software, minimizers, costs, perturbedStarts, perturbation } = options;
  const chosen = software.map(
    (name) => `${name}: ${Object.hasOwn(minimizers, name) ? minimizers[name].join(', ') : 'its defaults'}`,
  );
  return [
    ['Minimizers', chosen.join('; ')],
    ['Algorithm types', options.algorithmTypes.join(', ')],
    ['Costs', costs.join(', ') || 'weighted_nlls where a set has errors, else nlls'],
    ['Derivatives', `Jacobian: ${options.jacobians.join(', ')}; Hessian: ${options.hessians.join(', ')}`],
    ['Repeats', `${options.repeats}, within ${options.maxRuntime} s per fit`],
    ['Seed', String(options.seed)],
    [
      'Perturbed starts',
      perturbedStarts > 0 ? `${perturbedStarts} per problem, within a factor of ${perturbation}` : 'none',
    ],
    ['Power for estimates', `${options.watts} W per core`],
  ];
}

export function originFacts({ createdAt, machine, versions, options }: Origin): Fact[] {
  const hardware =
    machine &&
    `${machine.processor}, ${machine.cores} cores, ${Math.round(machine.memoryBytes / 2 ** 30)} GiB`;
  return [
    ['Date', createdAt?.replace(/T(\d\d:\d\d).*Z$/, ' $1 UTC') ?? NOT_RECORDED],
    ['Machine', machine ? `${machine.hostname}: ${hardware}; ${machine.system}` : NOT_RECORDED],
    [
      'Versions',
      Object.entries(versions)
        .map((entry) => entry.join(' '))
        .join(', ') || NOT_RECORDED,
    ],
    ...(options ? optionFacts(options) : [['Options', NOT_RECORDED] satisfies Fact]),
  ];
}

/** What is missing from the tables, and why. */
export function omissionsOf({ datasets }: Pick<Study, 'datasets'>): string[] {
  return distinct(
    datasets.flatMap(({ label, incompatible, leftOut = [], problems, results }) => {
      const attempted = new Set(results.map(({ problem }) => problem));
      const unrun = problems.filter(({ name }) => !attempted.has(name)).length;
      return [
        ...(incompatible
          ? [
              `${label} was merged from runs with different problems and minimizers, so its tables have holes.`,
            ]
          : []),
        ...(unrun > 0
          ? [`${label} has no results for ${unrun} of its ${problems.length} problems and starts.`]
          : []),
        ...leftOut.map(
          ({ software, minimizer, cost, reason }) =>
            `${minimizer} [${software}] was left out${cost ? ` for ${cost}` : ''}: ${reason}`,
        ),
      ];
    }),
  );
}
