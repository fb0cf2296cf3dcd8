import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { type RunOptions, runOptionsSchema, TABLE_TYPES } from '../../../core/benchmark/options.ts';
import { readOptions, writeOptions } from '../../../core/formats/options/index.ts';
import { fileOf } from '../../support/files.ts';

const read = (content: string | Uint8Array) => readOptions(fileOf(content, 'run.ini'));

const FULL = `# A comparison
[FITTING]
software: scipy
          # minuit
          scipy_ls
num_runs = 3
algorithm_type: ls

    deriv_free
jac_method: scipy
            analytic
hes_method: numdifftools
cost_func_type: nlls
                poisson
max_runtime: 1.5e1

[MINIMIZERS]
scipy: Nelder-Mead
       BFGS
mantid: Conjugate gradient (Polak-Ribiere imp.)

[JACOBIAN]
scipy: 3-point
       cs

[OUTPUT]
results_dir: out #1
checkpoint_filename: a.json
run_name: 50%% done
make_plots: off
pbar: no
table_type: acc
comparison_mode: rel
cmap_range: [0.1, 0.9]
colour_ulim: 10

[RUNTIME]
runtime_metric: median

[LOGGING]
level: DEBUG
`;

describe('an options file', () => {
  it('gives every key to its option', async () => {
    expect(await read(FULL)).toEqual({
      options: {
        name: '50% done',
        software: ['scipy', 'scipy_ls'],
        minimizers: { scipy: ['Nelder-Mead', 'BFGS'], mantid: ['Conjugate gradient (Polak-Ribiere imp.)'] },
        repeats: 3,
        algorithmTypes: ['ls', 'deriv_free'],
        jacobians: ['scipy 3-point', 'scipy cs', 'analytic'],
        hessians: ['numdifftools central'],
        costs: ['nlls', 'poisson'],
        maxRuntime: 15,
        output: {
          ...{ makePlots: false, tableTypes: ['acc'], comparisonMode: 'rel', runtimeMetric: 'median' },
          ...{ colourRange: [0.1, 0.9], colourLimit: 10 },
        },
      },
      resultsDir: 'out #1',
      checkpointFilename: 'a.json',
      progressBar: false,
      notes: ['These have no effect in Fitbench: level.'],
    });
  });

  it("has FitBenchmarking's default cost, but our software", async () => {
    const { options, notes } = await read('[FITTING]\nnum_runs: 1\nsoftware:\n');
    expect(runOptionsSchema.parse(options)).toMatchObject({
      costs: ['weighted_nlls'],
      software: ['fitbench'],
    });
    expect(notes.join()).toContain('names no software');
  });

  it('reads alike from Windows, in another case, with commas and with comments after values', async () => {
    const typed = FULL.replace('[FITTING]', '[fitting]')
      .replace('num_runs = 3', 'Num_Runs = 3 ; quick')
      .replace(/nlls\s+poisson/, 'NLLS, "poisson"')
      .replaceAll('\n', '\r\n');
    expect((await read(Buffer.from(`\ufeff${typed}`, 'utf16le'))).options).toEqual(
      (await read(FULL)).options,
    );
  });

  it.each([
    ['[FITTING]\nnum_run: 3', 'line 2: There is no key "num_run" under [FITTING]. Did you mean "num_runs"?'],
    ['[FITING]\nnum_runs: 3', 'line 1: There is no section "FITING". Did you mean "FITTING"?'],
    ['[OUTPUT]\nnum_runs: 3', 'It belongs under [FITTING].'],
    ['[MINIMIZERS]\nscipyls: trf', 'Did you mean "scipy_ls"?'],
    ['[FITTING]\ncost_func_type: nlls\n  poison', 'line 3: There is no cost function "poison". Did you mean'],
    ['[FITTING]\nnum_runs: 0', 'line 2: num_runs cannot be "0"'],
    ['[FITTING]\nmax_runtime: 1,5', 'line 2: max_runtime takes one value'],
    ['[FITTING]\nsoftware: scipy\ngsl', 'line 3: "key: value" is expected, not "gsl". Indent'],
    ['[FITTING]\nnum_runs: 1\nnum_runs: 2', 'line 3: "num_runs" was already set on line 2'],
    ['[OUTPUT]\npbar: maybe', 'line 2: yes or no is expected'],
    ['[OUTPUT]\ncmap_range: [0.9, 0.1]', 'lower end first'],
    ['[JACOBIAN]\nscipy: 4-point', 'line 2: There is no scipy method "4-point"'],
    ['num_runs: 1', 'line 1: A [SECTION] is expected first'],
  ])('is refused with the line and cause: %j', async (text, message) => {
    await expect(read(text)).rejects.toThrow('run.ini, line');
    await expect(read(text)).rejects.toThrow(message);
  });

  it('is read back as it was written', async () => {
    const some = <T>(...items: T[]) => fc.subarray(items, { minLength: 1 });
    const positive = fc.double({ min: 1.001, max: 1e9, noNaN: true });
    // Typed in full, so that a new option fails here until the file format has it.
    const options: fc.Arbitrary<RunOptions> = fc.record({
      name: fc.string(),
      software: some('fitbench', 'scipy', 'my-plugin'),
      minimizers: fc.dictionary(
        fc.constantFrom('fitbench', 'scipy', 'my-plugin'),
        fc.subarray(['lm', 'BFGS']),
      ),
      algorithmTypes: some('all', 'ls', 'MCMC'),
      costs: fc.subarray(['nlls', 'weighted_nlls', 'poisson']),
      jacobians: some('best_available', 'scipy 2-point', 'scipy cs', 'analytic', 'exact'),
      hessians: some('default', 'numdifftools forward', 'exact'),
      checkJacobian: fc.boolean(),
      repeats: fc.integer({ min: 1, max: 1000 }),
      maxRuntime: positive,
      seed: fc.integer(),
      perturbedStarts: fc.nat(100),
      perturbation: positive,
      watts: positive,
      output: fc.record({
        comparisonMode: fc.constantFrom('abs', 'both'),
        runtimeMetric: fc.constantFrom('mean', 'trim'),
        tableTypes: fc.subarray([...TABLE_TYPES]),
        makePlots: fc.boolean(),
        colourMap: fc.constantFrom('magma_r', 'Blues'),
        colourLimit: positive,
        colourRange: fc.tuple(fc.constantFrom(0, 0.2), fc.constantFrom(0.8, 1)),
        multistartSuccessThreshold: positive,
      }),
    });
    const roundTrip = async (given: RunOptions) => {
      expect(runOptionsSchema.parse((await read(writeOptions(given))).options)).toEqual(given);
    };
    await fc.assert(fc.asyncProperty(options, roundTrip), { seed: 1, numRuns: 200 });
  });
});
