/**
 * Profile intervals: hold one parameter, refit the rest, and find where τ = √(Δχ²)/s reaches Student's t.
 * That is the F-test with one degree of freedom. τ is linear in the parameter for a linear model and nearly so
 * for most others, so interpolating in it takes one or two refits per limit.
 * Bates and Watts (1988), Nonlinear Regression Analysis and Its Applications, section 6.1.
 */
import { InputError } from '../../errors.ts';
import { positionOf } from '../../problem/parameters.ts';
import type { Interval, OnProgress } from '../result.ts';
import type { FitState } from '../summarise.ts';
import { levelOf, reachOf } from './levels.ts';
import { Walk } from './profile-walk.ts';

export interface IntervalOptions {
  /** The default is every free parameter. */
  parameters?: readonly string[];
  /** From 1 up, standard deviations; below 1, probabilities. The default is 1, 2 and 3. */
  levels?: readonly number[];
  /** The most refits for each limit. */
  maxIterations?: number;
  onProgress?: OnProgress;
}

export interface Profile {
  name: string;
  intervals: Interval[];
  /** The refits that were made, in order of the parameter's value. */
  trace: { values: number[]; chisqr: number[] };
}

/** @internal The position of a parameter that can be held for a profile or a map. */
export function freePosition({ result, uncertainty }: FitState, name: string): number {
  const position = positionOf(result.parameters, name);
  const { role, noError } = result.parameters[position];
  if (role !== 'free') throw new InputError(`${name} is ${role}, and only a free parameter has a profile.`);
  if (uncertainty.obstacle) throw new InputError(`${name} has no profile: ${noError?.text}.`);
  return position;
}

/** @internal */
export function profiles(state: FitState, options: IntervalOptions = {}): Profile[] {
  const { result, uncertainty, problem, solved } = state;
  const { parameters: names = result.varied, levels: asked = [1, 2, 3], maxIterations = 200 } = options;
  const levels = [...new Set(asked)].map(levelOf).sort((a, b) => a.sigma - b.sigma);
  const positions = names.map((name) => freePosition(state, name));
  const reaches = levels.map((level) => reachOf(level, state));
  const best = problem.constraints.expand(solved.params);
  return positions.map((position, done): Profile => {
    const { name } = result.parameters[position];
    const held = problem.holding([position], best);
    const [below, above] = [-1, 1].map((side) => new Walk(state, held, position, side));
    const intervals = levels.map(({ sigma, probability }, at) => ({
      sigma,
      probability,
      low: below.limitAt(reaches[at], maxIterations),
      high: above.limitAt(reaches[at], maxIterations),
    }));
    const probes = [...below.probes.slice(1).reverse(), ...above.probes];
    const lowest = probes.reduce((a, b) => (b.chisqr < a.chisqr ? b : a), above.probes[0]);
    if (lowest.chisqr < result.chisqr - 0.01 * uncertainty.variance && !uncertainty.isRounding) {
      const warning = `χ² is lower at ${name} = ${lowest.value.toPrecision(6)}, so this fit is not the best. Start again from there.`;
      if (!result.warnings.includes(warning)) result.warnings.push(warning);
    }
    options.onProgress?.((done + 1) / positions.length);
    const trace = { values: probes.map(({ value }) => value), chisqr: probes.map(({ chisqr }) => chisqr) };
    return { name, intervals, trace };
  });
}
