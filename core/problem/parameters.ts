/** Named parameters as plain data, and the rules for changing them. */
import { InputError } from '../errors.ts';
import { didYouMean, refuseUnknownKeys } from '../registry.ts';
import { isName, namesInTie, orderTies } from './parameters-ties.ts';

export interface Parameter {
  readonly name: string;
  readonly value: number;
  /** An open side is ±Infinity. */
  readonly min: number;
  readonly max: number;
  /** False holds the parameter at its value. */
  readonly vary: boolean;
  /** A formula in other parameters that gives this one's value. It overrides `value` and `vary`. */
  readonly expr?: string;
}

/** What is left out stays as it is. A null opens a bound or removes a tie. */
export interface ParameterChange {
  value?: number;
  min?: number | null;
  max?: number | null;
  bounds?: readonly [min: number | null, max: number | null];
  /** Given without `expr`, it also removes a tie. */
  vary?: boolean;
  expr?: string | null;
}

export interface NamedChange extends ParameterChange {
  name: string;
}

/** Changes by name, where a bare number is a value, or as a list. */
export type ParameterSettings = Readonly<Record<string, number | ParameterChange>> | readonly NamedChange[];

export function freeParameter(name: string, value = 1): Parameter {
  return { name, value, min: -Infinity, max: Infinity, vary: true };
}

/** Whether a minimizer moves it. Equal bounds hold it too. */
export function isFree({ vary, expr, min, max }: Parameter): boolean {
  return vary && expr === undefined && min < max;
}

export function listChanges(settings: ParameterSettings = []): readonly NamedChange[] {
  if (Array.isArray(settings)) {
    if (settings.some((change) => typeof change?.name !== 'string'))
      throw new InputError('Give parameters by name, as in { a: 1, t: { value: 2, min: 0 } }.');
    return settings.map(checked);
  }
  return Object.entries(settings).map(([name, change]: [string, number | ParameterChange]) =>
    typeof change === 'object' ? checked({ ...change, name }) : { name, value: change },
  );
}

const SETTINGS: readonly (keyof NamedChange)[] = ['name', 'value', 'min', 'max', 'bounds', 'vary', 'expr'];

/** A parameter of an earlier result (`role`) and an entry of a saved study (`added`) have keys of their own. */
function checked(change: NamedChange): NamedChange {
  if (!('role' in change || 'added' in change)) refuseUnknownKeys('parameter setting', change, SETTINGS);
  return change;
}

/** The position of a parameter that is given by name or by index from 0. */
export function positionOf(parameters: readonly { name: string }[], key: string | number): number {
  if (typeof key === 'number') {
    if (parameters[key]) return key;
    throw new InputError(`There is no parameter ${key}: they count from 0 to ${parameters.length - 1}.`);
  }
  const position = parameters.findIndex(({ name }) => name === key);
  if (position < 0) throw unknownParameter(key, parameters);
  return position;
}

function unknownParameter(name: string, parameters: readonly { name: string }[]): InputError {
  const names = parameters.map((parameter) => parameter.name);
  const hint = didYouMean(name, names);
  return new InputError(`Unknown parameter "${name}".${hint} The model has ${names.join(', ') || 'none'}.`);
}

export function changeParameter(parameter: Parameter, change: ParameterChange): Parameter {
  const { name } = parameter;
  const [min = parameter.min, max = parameter.max] = change.bounds ?? [change.min, change.max];
  const value = change.value ?? parameter.value;
  if (change.value !== undefined && !Number.isFinite(value)) {
    throw new InputError(
      `The value of ${name} must be a finite number, not ${typeof value === 'number' ? value : `a ${typeof value}`}.`,
    );
  }
  if (Number.isNaN(min) || Number.isNaN(max)) throw new InputError(`A bound of ${name} is not a number.`);
  const keptTie = change.vary === undefined ? parameter.expr : undefined;
  const expr = change.expr === undefined ? keptTie : change.expr?.trim() || undefined;
  const vary = change.vary ?? parameter.vary;
  return { name, value, min: min ?? -Infinity, max: max ?? Infinity, vary, expr };
}

/**
 * The list with the changes made. A new name is added if it is tied, which makes it a derived value,
 * or if a tie reads it, which makes it one more parameter.
 */
export function applyChanges(parameters: readonly Parameter[], changes: readonly NamedChange[]): Parameter[] {
  const changed = [...parameters];
  for (const change of changes) {
    let position = changed.findIndex(({ name }) => name === change.name);
    if (position < 0) position = changed.push(freeParameter(change.name)) - 1;
    changed[position] = changeParameter(changed[position], change);
  }
  const added = changed.slice(parameters.length);
  if (added.length === 0 && changes.every(({ expr }) => !expr)) return changed;
  const read = new Set(changed.flatMap(namesInTie));
  for (const { name, expr } of added) {
    if (expr === undefined && !read.has(name)) throw unknownParameter(name, parameters);
    if (!isName(name)) throw new InputError(`"${name}" cannot be the name of a parameter.`);
  }
  orderTies(changed);
  return changed;
}

export function clip(value: number, { min, max }: Pick<Parameter, 'min' | 'max'>): number {
  return Math.min(Math.max(value, min), max);
}

/** The parameters ready to fit: bounds checked, and free starts moved inside them. */
export function withinBounds(parameters: readonly Parameter[], warn: (text: string) => void): Parameter[] {
  return parameters.map((parameter) => {
    const { name, value, min, max, vary, expr } = parameter;
    if (min > max || min === Infinity || max === -Infinity) {
      throw new InputError(
        `The bounds of ${name} leave no room: its minimum is ${min} and its maximum ${max}.`,
      );
    }
    const inside = clip(value, parameter);
    if (inside === value || expr !== undefined) return parameter;
    if (!vary) {
      warn(`${name} is held at ${value}, outside its bounds of ${min} to ${max}.`);
      return parameter;
    }
    warn(`The start of ${name}, ${value}, lies outside its bounds and was moved to ${inside}.`);
    return { ...parameter, value: inside };
  });
}
