/** Ties and constraints, applied to the parameters of a function string. */
import { InputError } from '../../errors.ts';
import { MAX_NESTING, parseFormula } from '../../expression/parse.ts';
import { formulaModel, parametersIn } from '../../models/formula.ts';
import { substitute } from '../../models/library/formula-text.ts';
import { didYouMean } from '../../registry.ts';
import { inFormula } from '../equation.ts';
import { parseNumber } from '../numbers.ts';
import { quoted } from '../text.ts';

export interface Slot {
  value: number;
  min: number;
  max: number;
  /** A formula in full names. */
  tie?: string;
}

/** By full name, in the order of the parameter vector. */
export type Slots = Map<string, Slot>;

/** A lone "=", as opposed to the one in a comparison. */
const ASSIGNMENT = /(?<![<>=!])=(?!=)/;

function slotOf(slots: Slots, prefix: string, name: string, rule: string): Slot {
  const slot = slots.get(prefix + name);
  if (slot) return slot;
  const inReach = [...slots.keys()].flatMap((key) =>
    key.startsWith(prefix) ? key.slice(prefix.length) : [],
  );
  throw new InputError(
    `${quoted(rule)} names ${quoted(name)}, which is no parameter there.${didYouMean(name, inReach)}`,
  );
}

export function applyTie(slots: Slots, prefix: string, tie: string): void {
  const parts = tie.split(ASSIGNMENT).map((part) => part.trim());
  const formula = parts.pop();
  if (!formula || parts.length === 0)
    throw new InputError(`A tie is written name=value, not ${quoted(tie)}.`);
  const inFullNames = inFormula(undefined, () => {
    const names = parametersIn(formula, []);
    for (const name of names) slotOf(slots, prefix, name, tie);
    formulaModel(formula, names);
    return substitute(formula, new Map(names.map((name) => [name, prefix + name])));
  });
  for (const name of parts) slotOf(slots, prefix, name, tie).tie = inFullNames;
}

export function applyConstraint(slots: Slots, prefix: string, constraint: string): void {
  // The penalty weighs a violation for Mantid's own minimizers.
  if (/^penalty\s*=/.test(constraint)) return;
  const descending = constraint.includes('>');
  const parts = constraint.split(descending ? />=?/ : /<=?/).map((part) => part.trim());
  if (descending) parts.reverse();
  if (parseNumber(parts[0]) === undefined) parts.unshift('-inf');
  else if (parts.length === 2) parts.push('inf');
  const [min, max] = [parts[0], parts[2] ?? ''].map(parseNumber);
  if (
    parts.length !== 3 ||
    min === undefined ||
    max === undefined ||
    !(min <= max) ||
    min === Infinity ||
    max === -Infinity
  ) {
    throw new InputError(
      `A constraint is written low<name<high, name<high or name>low, not ${quoted(constraint)}.`,
    );
  }
  const slot = slotOf(slots, prefix, parts[1], constraint);
  if (min > -Infinity) slot.min = min;
  if (max < Infinity) slot.max = max;
}

/** Each parameter as a formula in the free ones: ties are followed, and a value beyond a limit counts as the limit. */
export function formulasOf(slots: Slots): Map<string, string> {
  const formulas = new Map<string, string>();
  const resolve = (name: string, path: string[]): void => {
    const slot = slots.get(name);
    if (!slot || formulas.has(name)) return;
    if (path.includes(name)) throw new InputError(`The ties go in a circle: ${[...path, name].join(' → ')}.`);
    if (path.length > MAX_NESTING) throw new InputError(`More than ${MAX_NESTING} ties follow one another.`);
    let formula = name;
    if (slot.tie !== undefined) {
      for (const other of parametersIn(slot.tie, [])) resolve(other, [...path, name]);
      formula = substitute(slot.tie, formulas);
    }
    if (slot.min > -Infinity) formula = `max(${formula}, ${slot.min})`;
    if (slot.max < Infinity) formula = `min(${formula}, ${slot.max})`;
    // Too long or too deep a formula is refused now, rather than when the problem runs.
    inFormula(undefined, () => parseFormula(formula));
    formulas.set(name, formula);
  };
  for (const name of slots.keys()) resolve(name, []);
  return formulas;
}
