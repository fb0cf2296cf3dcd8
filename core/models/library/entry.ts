/** What a built-in model declares. `define.ts` turns that into what the rest of Fitbench uses. */
import type { Parameter } from '../../problem/parameters.ts';
import type { Model } from '../model.ts';

export type ModelFamily = 'general' | 'ivs' | 'ddm' | 'mantid' | 'sasview';

export type OptionValue = number | string | boolean | readonly number[];

/** A setting that is chosen rather than fitted, such as a polynomial's degree. */
export type ModelOption = { readonly name: string; readonly label: string } & (
  | {
      readonly type: 'integer' | 'number';
      readonly default: number;
      readonly min?: number;
      readonly max?: number;
    }
  | { readonly type: 'choice'; readonly default: string; readonly choices: readonly string[] }
  | { readonly type: 'boolean'; readonly default: boolean }
  | { readonly type: 'numbers'; readonly default: readonly number[] }
);

export type ModelOptions = Readonly<Record<string, OptionValue>>;

/** Data to guess from: finite, not empty, and sorted by x. */
export interface Curve {
  readonly x: readonly number[];
  readonly y: readonly number[];
  /** The predictors after x, if there are any. */
  readonly others: readonly (readonly number[])[];
  /** Whether a peak points down. Left out, the data decide. */
  readonly negative?: boolean;
}

export type Guess = Record<string, number>;

/** `writeOut` replaces a formula's abbreviations, and those parameters that are not among `parameterNames`. */
export type ModelBuilder = (
  parameterNames: readonly string[],
  writeOut: (formula: string) => string,
) => Model;

/** A model with its options settled. */
export interface Recipe {
  /** In order. A bare number is the default of a free, unbounded parameter. */
  readonly parameters: Readonly<Record<string, number | Partial<Omit<Parameter, 'name'>>>>;
  readonly predictors?: readonly string[];
  /** The model as it is shown, and computed too unless `computed` is given. */
  readonly formula: string;
  /** Names for parts of the formulas. Each may use those before it. */
  readonly where?: Readonly<Record<string, string>>;
  /** A form of the formula that keeps its digits and limits, or the builder of a model that is no formula. */
  readonly computed?: string | ModelBuilder;
  readonly derived?: Readonly<Record<string, string>>;
  /** Parameters that it leaves out, or gives as NaN, keep their defaults. `atDefaults` evaluates the model. */
  readonly guess?: (curve: Curve, atDefaults: (x: readonly number[]) => Float64Array) => Guess;
  /** Linear parameters, to be solved for once the others are guessed. */
  readonly solveFor?: readonly string[];
}

export interface BuiltInModel {
  /** Stored with fits: never rename. */
  readonly id: string;
  readonly label: string;
  readonly family: ModelFamily;
  readonly summary: string;
  readonly options: readonly ModelOption[];
  /** Receives every option, checked. */
  recipe(options: ModelOptions): Recipe;
}

type EntryMaker = (
  name: string,
  about: readonly [label: string, summary: string],
  recipe: Recipe | BuiltInModel['recipe'],
  options?: readonly ModelOption[],
) => BuiltInModel;

/** Makes the entries of one family. All but the general family's ids begin with the family's name. */
export function entriesOf(family: ModelFamily): EntryMaker {
  return (name, [label, summary], recipe, options = []) => ({
    id: family === 'general' ? name : `${family}.${name}`,
    label,
    family,
    summary,
    options,
    recipe: typeof recipe === 'function' ? recipe : () => recipe,
  });
}

export function numbered(stem: string, count: number): string[] {
  return Array.from({ length: count }, (_, k) => `${stem}${k}`);
}

export function allAt(names: readonly string[], value: number): Record<string, number> {
  return Object.fromEntries(names.map((name) => [name, value]));
}
