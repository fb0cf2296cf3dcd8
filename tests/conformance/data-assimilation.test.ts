import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { modelObjective } from '../../core/cost/model-objective.ts';
import { nlls } from '../../core/cost/nlls.ts';
import { readProblem } from '../../core/formats/index.ts';
import { minimizers } from '../../core/minimizers/index.ts';
import { buildModel } from '../../core/models/kinds.ts';
import { expectClose } from '../support/close.ts';
import { describeShared, readOracle, sharedPath } from '../support/shared.ts';

/** The data were generated with x0*x1 in the second equation, where Lorenz has x0*x2. */
const LORENZ = 'dx0/dt = sigma*(x1 - x0); dx1/dt = r*x0 - x1 - x0*x1; dx2/dt = x0*x1 - b*x2';
const OSCILLATOR = 'dx0/dt = x1; dx1/dt = gamma*x0 + 2*mu*x0^3';

const fileOf = (...parts: string[]) => ({
  path: parts.join('/'),
  bytes: readFileSync(sharedPath('problem-sets/Data_Assimilation', ...parts)),
});

describeShared('Data_Assimilation', () => {
  const oracle = readOracle('problem-costs.json');

  // The exact data carry the error of a loose integration, which limits the recovery of Lorenz's values.
  it.each([
    ['lorentz.txt', LORENZ, [10, 28, 8 / 3], 2e-4],
    ['simplified_anac.txt', OSCILLATOR, [10, -0.1], 2e-6],
  ])('%s, written as formulas, recovers its true parameters', async (name, equations, truth, tolerance) => {
    const text = fileOf(name)
      .bytes.toString()
      .replace(/module=[^,]*,func=[^,]*/, equations);
    const problem = await readProblem({ path: name, bytes: Buffer.from(text) }, (data) =>
      fileOf('data_files', data),
    );
    const objective = modelObjective({ ...problem, model: buildModel(problem.model), cost: nlls });
    const start = Float64Array.from(problem.starts[0]);
    expectClose(
      objective.cost(start),
      oracle[`Data_Assimilation/${name}`].accurate_integration.nlls_at_start,
      1e-8,
    );
    expectClose(minimizers.get('lm').solve({ objective, start, seed: 1 }).params, truth, tolerance);
  });

  it('names the Python module that the original needs', async () => {
    const reading = readProblem(fileOf('lorentz.txt'), (data) => fileOf('data_files', data));
    await expect(reading).rejects.toThrow('needs the Python module "functions/lorentz"');
  });
});
