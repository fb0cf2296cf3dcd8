/** The options of the solvers that take callbacks, with torchimize's defaults. */
import { InputError } from '../../errors.ts';
import { didYouMean } from '../../registry.ts';
import { DAMPING_DEFAULTS, type DampingSettings } from '../least-squares/damping.ts';

export type Vector = ArrayLike<number>;
/** Indexed [point][parameter]. */
export type Jacobian = ArrayLike<Vector>;
/** Indexed [row][cost][point]. */
export type BatchResiduals = ArrayLike<ArrayLike<Vector>>;
/** Indexed [row][cost][point][parameter]. */
export type BatchJacobian = ArrayLike<ArrayLike<Jacobian>>;

export type Callback<Params, Result, Args extends unknown[]> = (p: Params, ...args: Args) => Result;

export interface CallbackOptions<Params, Result, Args extends unknown[]> {
  /** ∂f/∂p. Without it, derivatives are taken numerically. */
  jacFunction?: Callback<Params, Result, Args>;
  /** Passed to both callbacks after p. */
  args?: Args;
}

export interface BatchOptions<Args extends unknown[]> extends CallbackOptions<
  number[][],
  BatchJacobian,
  Args
> {
  /** The weight of each cost's squared residuals. */
  wvec?: Vector;
}

export interface StopOptions {
  ftol?: number;
  ptol?: number;
  gtol?: number;
  /** The most iterates to return. */
  maxIter?: number;
}

export interface GaussNewtonOptions extends StopOptions {
  /** The share of each Gauss-Newton step that is taken. */
  l?: number;
}

const DAMPING_RULES = ['marq', 'lev', 'marq-unscaled'] as const;

export interface DampingOptions extends StopOptions, Partial<DampingSettings> {
  meth?: (typeof DAMPING_RULES)[number];
}

export type Settings = Required<GaussNewtonOptions & DampingOptions>;
type Name = keyof Settings | keyof BatchOptions<[]>;

const DEFAULTS: Settings = {
  ftol: 1e-8,
  ptol: 1e-8,
  gtol: 1e-8,
  maxIter: 100,
  l: 1,
  meth: 'marq',
  ...DAMPING_DEFAULTS,
};

export const CALLBACK_NAMES: readonly Name[] = ['jacFunction', 'args'];
const STOP_NAMES: readonly Name[] = [...CALLBACK_NAMES, 'ftol', 'ptol', 'gtol', 'maxIter'];
export const GAUSS_NEWTON_NAMES: readonly Name[] = [...STOP_NAMES, 'l'];
export const DAMPING_NAMES: readonly Name[] = [...STOP_NAMES, 'meth', 'tau', 'rho1', 'rho2', 'beta', 'gamma'];

/** Spellings in torchimize that are too far from ours to be guessed. */
const RENAMED = new Map([['gam', 'gamma']]);

/** Checks the options against those that a function takes, and fills in the defaults. */
export function settingsFrom(options: object, names: readonly string[]): Settings {
  if (typeof options !== 'object' || options === null) {
    throw new InputError('The third argument must be an options object, such as { jacFunction }.');
  }
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  const unknown = given.find(([name]) => !names.includes(name))?.[0];
  if (unknown !== undefined) {
    const hint = didYouMean(RENAMED.get(unknown) ?? unknown, names) || ` Choose from: ${names.join(', ')}.`;
    throw new InputError(`Unknown option "${unknown}".${hint}`);
  }
  const settings: Settings = { ...DEFAULTS, ...Object.fromEntries(given) };
  const demand = (name: keyof Settings, wanted: string, test: (value: number) => boolean): void => {
    const value = settings[name];
    if (typeof value === 'number' && Number.isFinite(value) && test(value)) return;
    throw new InputError(`${name} must be ${wanted}, not ${String(value)}.`);
  };
  for (const name of ['ftol', 'ptol', 'gtol', 'rho1'] as const)
    demand(name, '0 or more', (value) => value >= 0);
  for (const name of ['l', 'tau'] as const) demand(name, 'above 0', (value) => value > 0);
  for (const name of ['beta', 'gamma'] as const) demand(name, 'above 1', (value) => value > 1);
  demand('rho2', 'at least rho1', (value) => value >= settings.rho1);
  demand('maxIter', 'a whole number, 0 or more', (value) => Number.isInteger(value) && value >= 0);
  if (!DAMPING_RULES.includes(settings.meth)) {
    throw new InputError(`meth must be one of ${DAMPING_RULES.join(', ')}, not "${settings.meth}".`);
  }
  return settings;
}
