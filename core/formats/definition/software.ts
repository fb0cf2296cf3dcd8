/** The values of the `software` key. */
import { InputError } from '../../errors.ts';
import { Registry } from '../../registry.ts';
import { mantidSoftware } from '../mantid/index.ts';
import { odeSoftware } from '../ode/index.ts';
import { sasviewSoftware } from '../sasview/index.ts';
import { formulaSoftware } from './formula-software.ts';
import type { ModelSoftware } from './model-software.ts';

export const modelSoftware = new Registry<ModelSoftware>('software', [
  formulaSoftware,
  mantidSoftware,
  sasviewSoftware,
  odeSoftware,
]);

/** FitBenchmarking's other kinds of problem, whose models are programs. */
const NEEDS = new Map([
  ['horace', 'MATLAB with Horace (and SpinW for spin waves), to run its .m scripts'],
  ['hogben', 'Python with HOGBEN and refnx, to unpickle its reflectometry model'],
  ['sscanss', 'Python with SScanSS, to run the module that describes its robot'],
  ['bal', 'a reader and sparse solver for bundle adjustment (BAL)'],
]);

export function findSoftware(name: string): ModelSoftware {
  const id = name.toLowerCase();
  const needs = NEEDS.get(id);
  if (needs) throw new InputError(`This problem needs ${needs}. Fitbench cannot run it.`);
  return modelSoftware.all().find(({ aliases }) => aliases?.includes(id)) ?? modelSoftware.get(id);
}
