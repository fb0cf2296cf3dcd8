/** Which minimizers a run's options choose, and which of them each cost function can use. */
import type { CostFunction } from '../cost/cost-function.ts';
import { InputError } from '../errors.ts';
import type { MinimizerInfo } from '../minimizers/minimizer.ts';
import { Registry } from '../registry.ts';
import { OUR_SOFTWARE, type RunOptions } from './options.ts';
import type { LeftOut } from './results.ts';
import type { SoftwareInfo } from './software.ts';

export interface Chosen {
  software: string;
  info: MinimizerInfo;
}

export interface Selection {
  chosen: Chosen[];
  leftOut: LeftOut[];
}

const isSampler = ({ types }: MinimizerInfo): boolean => types.includes('MCMC');

export function selectMinimizers(
  options: RunOptions,
  catalogue: SoftwareInfo[],
  cost: CostFunction,
): Selection {
  const packages = new Registry('software', catalogue);
  const leftOut: LeftOut[] = [];
  const candidates: Chosen[] = [];
  for (const software of new Set(options.software)) {
    const { available, problem, minimizers } = packages.get(software);
    if (!available) {
      leftOut.push({ software, minimizer: '', reason: problem ?? `${software} is not installed.` });
      continue;
    }
    const known = new Registry(`${software} minimizer`, minimizers);
    const named = Object.hasOwn(options.minimizers, software) ? options.minimizers[software] : undefined;
    const infos = named
      ? [...new Set(named)].map((id) => known.get(id))
      : minimizers.filter((info) => isDefault(info, software, options, cost));
    for (const info of infos) {
      if (hasChosenType(info, options)) candidates.push({ software, info });
      else if (named) {
        const reason = `It is not of the type ${options.algorithmTypes.join(' or ')}.`;
        leftOut.push({ software, minimizer: info.id, reason });
      }
    }
  }
  const sampling = candidates.some(({ info }) => isSampler(info));
  const chosen = candidates.filter(({ software, info }) => {
    const reason = refusal(info, cost, sampling);
    if (reason) leftOut.push({ software, minimizer: info.id, cost: cost.id, reason });
    return !reason;
  });
  return { chosen, leftOut };
}

export function describeLeftOut({ software, minimizer, cost, reason }: LeftOut): string {
  const name = minimizer && software !== OUR_SOFTWARE ? `${minimizer} [${software}]` : minimizer || software;
  return `${name} is left out${cost ? ` for ${cost}` : ''}. ${reason}`;
}

export function nothingToRun(reasons: string[]): InputError {
  const causes = reasons.length ? reasons : ['No minimizer is of the chosen type.'];
  return new InputError(['There is nothing to run.', ...causes].join('\n  '));
}

function hasChosenType({ types }: MinimizerInfo, { algorithmTypes }: RunOptions): boolean {
  return algorithmTypes.some((type) => type === 'all' || types.includes(type));
}

function isDefault(info: MinimizerInfo, software: string, options: RunOptions, cost: CostFunction): boolean {
  // Other packages keep FitBenchmarking's default lists. Of ours, asking for a type gives all of that type.
  if (software !== OUR_SOFTWARE) return info.runsByDefault;
  if (!options.algorithmTypes.includes('all')) return true;
  return cost.sampled ? isSampler(info) : info.runsByDefault && !isSampler(info);
}

function refusal(info: MinimizerInfo, cost: CostFunction, sampling: boolean): string | undefined {
  if (isSampler(info))
    return cost.sampled ? undefined : 'A sampler needs a log-likelihood: use loglike_nlls.';
  if (cost.sampled && sampling) {
    return "A sampler's accuracy is no cost, so it cannot share a table with minimizers: use weighted_nlls.";
  }
  const needsSquares = info.types.includes('ls') && !info.types.includes('general');
  return needsSquares && !cost.leastSquares
    ? `It needs a sum of squares, which ${cost.id} is not.`
    : undefined;
}
