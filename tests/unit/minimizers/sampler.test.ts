import { describe, expect, it } from 'vitest';
import { diagnose } from '../../../core/minimizers/global/chain-diagnostics.ts';
import { ensembleMcmc } from '../../../core/minimizers/global/ensemble-mcmc.ts';
import { samplePosterior } from '../../../core/minimizers/global/posterior.ts';
import { histogramMass, samplerAccuracy } from '../../../core/minimizers/global/sampler-accuracy.ts';
import { Random } from '../../../core/random.ts';
import { expectClose } from '../../support/close.ts';
import { type Fit, objectiveOf, range } from '../../support/known-minima.ts';

const mean = (values: Float64Array) => values.reduce((sum, value) => sum + value) / values.length;
const deviation = (values: Float64Array) => Math.sqrt(mean(values.map((v) => v * v)) - mean(values) ** 2);

describe('sampling a density', () => {
  it('finds the moments of a thin, tilted Gaussian in very unequal units', () => {
    const rho = 0.999;
    const { samples, converged } = samplePosterior({
      logDensity: ([a, b]) =>
        -((a * 1e9) ** 2 - 2 * rho * a * 1e9 * (b / 1e4) + (b / 1e4) ** 2) / (2 - 2 * rho ** 2),
      centre: Float64Array.of(0, 0),
      seed: 1,
    });
    const [a, b] = samples;
    expect(converged).toBe(true);
    expectClose(samples.map(deviation), [1e-9, 1e4], 0.06);
    expectClose(mean(a.map((value, i) => value * b[i])) / deviation(a) / deviation(b), rho, 0, 0.005);
  });

  it('keeps within bounds, and does not count a fixed parameter as a dimension', () => {
    const { samples, converged } = samplePosterior({
      logDensity: ([a]) => -a,
      centre: Float64Array.of(0, 5, 2),
      bounds: { lower: [0, 5, 2], upper: [Infinity, 5, 3] },
      seed: 1,
    });
    expect(converged).toBe(true);
    expectClose(samples.map(mean), [1, 5, 2.5], 0, 0.08);
    expectClose(samples.map(deviation), [1, 0, Math.sqrt(1 / 12)], 0.1);
  });

  it('says which parameter the density does not confine', () => {
    const sampling = samplePosterior({ logDensity: ([a]) => -a * a, centre: Float64Array.of(0, 1), seed: 1 });
    expect(sampling).toMatchObject({ converged: false, unconfined: [1] });
  });

  it('does not call a short run converged', () => {
    const setup = { logDensity: ([a]: Float64Array) => -a * a, centre: Float64Array.of(0), seed: 1 };
    for (const steps of [0, 1, 5, 30])
      expect(samplePosterior({ ...setup, steps })).toMatchObject({ converged: false, steps });
  });
});

describe('the diagnosis of chains', () => {
  function autoregressive(memory: number, offsetOfFirst: number) {
    const random = new Random(1);
    const samples = new Float64Array(8 * 4000);
    samples.forEach((_, i) => (samples[i] = memory * (samples[i - 8] ?? 0) + random.normal()));
    return diagnose(
      samples.map((value, i) => value + (i % 8 ? 0 : offsetOfFirst)),
      8,
    );
  }

  it.each([0, 0.8])('counts the effective samples of chains with a memory of %d', (memory) => {
    const { rHat, effectiveSamples } = autoregressive(memory, 0);
    expectClose(effectiveSamples, (32_000 * (1 - memory)) / (1 + memory), 0.15);
    expectClose(rHat, 1, 0.01);
  });

  it('notices one chain that is elsewhere', () => {
    // Two half-chains of 16 are off by 3, so the variance between them is 9 · 2 · 14 / (16 · 15).
    expectClose(autoregressive(0, 3).rHat, Math.sqrt(1 + 1.05), 0.02);
  });
});

describe("FitBenchmarking's accuracy", () => {
  const even = Float64Array.from(range(1001, 0, 0.1), (value) => Math.min(value + 0.01, 100)).fill(0, 0, 1);

  it.each([
    [9.6, 30.4, 200],
    [-5, 200, 1001],
    [50.1, 50.3, 10],
    [99.9, 101, 11],
    [101, 102, 0],
    [-2, -1, 0],
  ])('counts the bins from %d to %d', (from, to, count) => {
    expectClose(histogramMass(even, from, to), count / 1001, 1e-12);
  });

  // χ² is 2 on 2 degrees of freedom, so the scaled errors are the posterior's own.
  const line: Fit = {
    ...{ name: 'a line', formula: 'a + b*x', cost: 'loglike_nlls', start: [1, 1] },
    ...{ x: [-1, -1, 1, 1], y: [0, 2, 5, 7], e: Array<number>(4).fill(Math.SQRT2) },
  };
  const start = Float64Array.from(line.start);
  const posterior = ensembleMcmc.solve({ objective: objectiveOf(line), start, seed: 1 }).posterior!;

  it('is 1/0.9545² for two Gaussian parameters', () => {
    const { accuracy, reference, hasConfidence } = samplerAccuracy(objectiveOf(line), start, posterior);
    expect(hasConfidence).toBe(true);
    expectClose(reference!.params, [3.5, 2.5], 1e-12);
    expectClose(reference!.standardErrors, [Math.SQRT1_2, Math.SQRT1_2], 1e-12);
    expectClose(posterior.samples.map(deviation), reference!.standardErrors, 0.06);
    expectClose(accuracy, 1 / 0.9545 ** 2, 0.03);
  });

  it('is Infinity for samples that miss the fit', () => {
    const samples = posterior.samples.map((chain) => chain.map((value) => value + 100));
    expect(samplerAccuracy(objectiveOf(line), start, { samples })).toMatchObject({
      accuracy: Infinity,
      hasConfidence: true,
    });
  });

  it.each(['a*b*x', 'log(-a) + b'])('has no confidence where the reference fit of %s fails', (formula) => {
    const judged = samplerAccuracy(objectiveOf({ ...line, formula }), start, posterior);
    expect(judged).toEqual({ accuracy: Infinity, hasConfidence: false });
  });
});
