/**
 * CMA-ES: points are drawn from a normal distribution, whose mean, step size σ and covariance C learn from the
 * better half of them. Hansen (2016), "The CMA Evolution Strategy: A Tutorial", arXiv:1604.00772, with its symbols
 * and positive weights. It restarts with twice the population, after Auger and Hansen (2005).
 */
import { symmetricEigen } from '../../linalg/eigen.ts';
import { identity, multiply } from '../../linalg/matrix.ts';
import { addScaled, dot, norm, scaleInto } from '../../linalg/vector.ts';
import type { Random } from '../../random.ts';
import type { Minimizer } from '../minimizer.ts';
import { GLOBAL_TRAITS, globalSolver, hasSettled } from './global-search.ts';
import type { Region } from './region.ts';

const RUNS = 5;
/** In sides of the cube. The first run stays near the start; the others cover the region. */
const [NEAR_STEP, FAR_STEP] = [0.03, 0.2];
const [MOST_EVALUATIONS_EACH, MOST_EVALUATIONS] = [3000, 60_000];
const GREATEST_CONDITION = 1e14;

class Distribution {
  readonly mean: Float64Array;
  sigma: number;
  readonly #n: number;
  readonly #weights: Float64Array;
  readonly #muEff: number;
  readonly #C: Float64Array;
  readonly #sigmaPath: Float64Array;
  readonly #covariancePath: Float64Array;
  /** C = B D² Bᵀ */
  #B: Float64Array;
  #D: Float64Array;
  #generation = 0;

  constructor(mean: Float64Array, sigma: number, size: number) {
    const n = (this.#n = mean.length);
    const weights = Float64Array.from({ length: size >> 1 }, (_, k) => Math.log((size + 1) / 2 / (k + 1)));
    scaleInto(weights, 1 / weights.reduce((sum, weight) => sum + weight), weights);
    this.mean = mean.slice();
    this.sigma = sigma;
    this.#weights = weights;
    this.#muEff = 1 / dot(weights, weights);
    this.#C = identity(n);
    this.#B = identity(n);
    this.#D = new Float64Array(n).fill(1);
    this.#sigmaPath = new Float64Array(n);
    this.#covariancePath = new Float64Array(n);
  }

  /** Whether it has become too narrow, too thin or too wide to be of use. */
  get isSpent(): boolean {
    const [shortest, longest] = [this.#D[0], this.#D[this.#n - 1]];
    const width = this.sigma * longest;
    return !(longest ** 2 < GREATEST_CONDITION * shortest ** 2 && width > 1e-13 && width < 1e3);
  }

  /** Fills z with standard normal numbers, and y with B D z. */
  draw(random: Random, { z, y }: Draw, work: Float64Array): void {
    for (let j = 0; j < this.#n; j++) work[j] = this.#D[j] * (z[j] = random.normal());
    multiply(this.#B, work, y);
  }

  /** Learns from one generation, sorted best first. */
  update(draws: Draw[]): void {
    const [n, muEff] = [this.#n, this.#muEff];
    const [meanZ, meanY, whitened] = [0, 1, 2].map(() => new Float64Array(n));
    this.#weights.forEach((weight, k) => {
      addScaled(meanZ, meanZ, weight, draws[k].z);
      addScaled(meanY, meanY, weight, draws[k].y);
    });
    addScaled(this.mean, this.mean, this.sigma, meanY);

    const cSigma = (muEff + 2) / (n + muEff + 5);
    const damping = 1 + 2 * Math.max(0, Math.sqrt((muEff - 1) / (n + 1)) - 1) + cSigma;
    const usualLength = Math.sqrt(n) * (1 - 1 / (4 * n) + 1 / (21 * n * n));
    multiply(this.#B, meanZ, whitened);
    this.#extend(this.#sigmaPath, cSigma, 1, whitened);
    const length = norm(this.#sigmaPath) / usualLength;
    this.sigma *= Math.exp((cSigma / damping) * (length - 1));

    const isSteady = length / Math.sqrt(1 - (1 - cSigma) ** (2 * ++this.#generation)) < 1.4 + 2 / (n + 1);
    this.#adaptCovariance(draws, meanY, isSteady ? 1 : 0);
  }

  #extend(path: Float64Array, rate: number, h: number, step: Float64Array): void {
    scaleInto(path, 1 - rate, path);
    addScaled(path, path, h * Math.sqrt(rate * (2 - rate) * this.#muEff), step);
  }

  #adaptCovariance(draws: Draw[], meanY: Float64Array, h: number): void {
    const [n, muEff, C, path] = [this.#n, this.#muEff, this.#C, this.#covariancePath];
    const cC = (4 + muEff / n) / (n + 4 + (2 * muEff) / n);
    const c1 = 2 / ((n + 1.3) ** 2 + muEff);
    const cMu = Math.min(1 - c1, (2 * (muEff - 2 + 1 / muEff)) / ((n + 2) ** 2 + muEff));
    const addOuter = (weight: number, v: Float64Array): void => {
      for (let j = 0; j < n; j++) for (let k = 0; k < n; k++) C[j * n + k] += weight * (v[j] * v[k]);
    };
    this.#extend(path, cC, h, meanY);
    scaleInto(C, 1 + c1 * (1 - h) * cC * (2 - cC) - c1 - cMu, C);
    addOuter(c1, path);
    this.#weights.forEach((weight, k) => addOuter(cMu * weight, draws[k].y));

    // C changes slowly when n is large, and factorising it is then the main cost.
    if (this.#generation % Math.ceil(1 / (2 * n * (c1 + cMu))) !== 0) return;
    const { values, vectors } = symmetricEigen(C, n);
    this.#B = vectors;
    this.#D = values.map(Math.sqrt);
  }
}

interface Draw {
  z: Float64Array;
  y: Float64Array;
  cost: number;
}

function* explore(region: Region, random: Random): Iterable<void> {
  const { n } = region;
  const u = new Float64Array(n);
  const budget = Math.min(MOST_EVALUATIONS_EACH * n, MOST_EVALUATIONS);
  const means = [region.start.u, region.start.u, ...region.scatter(RUNS - 2, random)];
  for (const [run, mean] of means.entries()) {
    const size = (4 + Math.floor(3 * Math.log(n))) * 2 ** run;
    const distribution = new Distribution(mean, run === 0 ? NEAR_STEP : FAR_STEP, size);
    const draws = Array.from({ length: size }, (): Draw => ({ z: u.slice(), y: u.slice(), cost: NaN }));
    for (let spent = 0; spent < budget && !distribution.isSpent; spent += size) {
      for (const draw of draws) {
        distribution.draw(random, draw, u);
        addScaled(u, distribution.mean, distribution.sigma, draw.y);
        draw.cost = region.costAt(u);
      }
      draws.sort((a, b) => a.cost - b.cost || 0);
      yield;
      if (hasSettled(draws[0].cost, draws[size - 1].cost)) break;
      distribution.update(draws);
    }
  }
}

export const cmaEs: Minimizer = {
  id: 'cma-es',
  label: 'CMA-ES',
  advice: 'For a rugged or noisy cost whose parameters are strongly correlated.',
  types: ['global_optimization', 'general', 'deriv_free'],
  usesJacobian: false,
  ...GLOBAL_TRAITS,
  solve: globalSolver(explore),
};
