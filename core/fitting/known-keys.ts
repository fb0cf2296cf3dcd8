/** A script has no types to catch a misspelt key, and a fit that ignored a bound or the errors would look right. */
import { InputError } from '../errors.ts';
import { refuseUnknownKeys } from '../registry.ts';
import type { FitOptions } from './options.ts';

const FIT_OPTIONS: readonly (keyof FitOptions)[] = [
  'parameters',
  'guess',
  'minimizer',
  'cost',
  'absoluteSigma',
  'range',
  'nanPolicy',
  'residual',
  'maxIterations',
  'seed',
  'onIteration',
];
const NAN_POLICIES: readonly FitOptions['nanPolicy'][] = ['raise', 'omit', 'propagate'];
/** What other libraries call the errors or weights. Data may have any other key, as a file that was read does. */
const OTHER_NAMES = /^(sigmas?|(y_?)?err(or)?s?|dy|std(dev)?|weight)$/i;

export function checkDataKeys(data: { e?: unknown; weights?: unknown }): void {
  if (typeof data !== 'object' || data === null) throw new InputError('The data must be given as { x, y }.');
  const stray = Object.keys(data).find((key) => OTHER_NAMES.test(key));
  if (stray && data.e == null && data.weights == null)
    throw new InputError(`The data's "${stray}" would be ignored. Give standard deviations as "e".`);
}

/** `more` lists the options beyond those of every fit. */
export function checkFitKeys<Options extends FitOptions>(
  data: object,
  options: Options,
  more: readonly (keyof Options & string)[],
): void {
  checkDataKeys(data);
  refuseUnknownKeys('option', options, [...FIT_OPTIONS, ...more]);
  if (!NAN_POLICIES.includes(options.nanPolicy ?? 'raise'))
    throw new InputError(`nanPolicy must be one of ${NAN_POLICIES.join(', ')}.`);
}
