/** One named function of a function string: its model, and its parameters with their starts. */
import { InputError } from '../../errors.ts';
import { namesIn, parseFormula } from '../../expression/parse.ts';
import { formulaModel, type FormulaSpec } from '../../models/formula.ts';
import { type BuiltInParameter, builtInModels, defineBuiltIn } from '../../models/library/index.ts';
import type { ModelSpec } from '../../models/model.ts';
import { didYouMean } from '../../registry.ts';
import { inFormula, typeset } from '../equation.ts';
import { parseNumber } from '../numbers.ts';
import { quoted } from '../text.ts';
import type { Single } from './syntax.ts';

export interface MemberFunction {
  spec: ModelSpec;
  /** Bounds here are Mantid's built-in limits. */
  parameters: Pick<BuiltInParameter, 'name' | 'value' | 'min' | 'max'>[];
  equation: string;
  latex?: string;
}

const PREFIX = 'mantid.';
/** muParser's own constants. A plain `pi` is a parameter. */
const NOT_PARAMETERS = ['x', '_pi', '_e'];

export function memberOf({ name, settings }: Single): MemberFunction {
  const given = new Map(settings.filter(([key]) => key !== 'NumDeriv'));
  const member = name === 'UserFunction' ? userFunction(given) : builtIn(name, given);
  const names = member.parameters.map((parameter) => parameter.name);
  const unknown = [...given.keys()].find((key) => !names.includes(key));
  if (unknown !== undefined) {
    const hint = didYouMean(unknown, names) || ` It has: ${names.join(', ')}.`;
    throw new InputError(`${name} has no parameter ${quoted(unknown)}.${hint}`);
  }
  const parameters = member.parameters.map((parameter) => {
    const text = given.get(parameter.name);
    return text === undefined ? parameter : { ...parameter, value: startOf(parameter.name, text) };
  });
  return { ...member, parameters };
}

export function startOf(name: string, text: string): number {
  const value = parseNumber(text);
  if (value !== undefined && Number.isFinite(value)) return value;
  throw new InputError(`${name} must be a finite number, not ${quoted(text)}.`);
}

/** Takes the attributes out of `given`, as does `builtIn`. */
function userFunction(given: Map<string, string>): MemberFunction {
  const formula = given.get('Formula');
  if (formula === undefined) throw new InputError('UserFunction needs a Formula.');
  given.delete('Formula');
  return inFormula(undefined, () => {
    const names = namesIn(parseFormula(formula));
    if (!names.has('x')) throw new InputError("UserFunction's Formula must use x.");
    const parameterNames = [...names].filter((name) => !NOT_PARAMETERS.includes(name));
    // Building it now reports an unknown function when the file is opened.
    formulaModel(formula, parameterNames);
    const spec: FormulaSpec = { kind: 'formula', formula, parameterNames, predictorNames: ['x'] };
    const parameters = parameterNames.map((name) => ({ name, value: 0, min: -Infinity, max: Infinity }));
    return { spec, parameters, equation: formula, latex: typeset(formula) };
  });
}

function builtIn(name: string, given: Map<string, string>): MemberFunction {
  const entry = builtInModels.find(PREFIX + name);
  if (!entry) throw new InputError(whyMissing(name));
  const options: Record<string, string> = {};
  for (const { name: key } of entry.options) {
    const text = given.get(key);
    if (text !== undefined) options[key] = text;
    given.delete(key);
  }
  const { spec, parameters, latex } = defineBuiltIn(entry.id, options);
  return { spec, parameters: [...parameters], equation: name, latex: `y = ${latex}` };
}

function whyMissing(name: string): string {
  if (name.startsWith('CrystalField')) {
    return `${name} needs Mantid's crystal field code (ion tables and Stevens operators), which Fitbench lacks.`;
  }
  const known = builtInModels
    .all()
    .flatMap(({ id, family }) => (family === 'mantid' ? id.slice(PREFIX.length) : []));
  known.push('UserFunction');
  const hint = didYouMean(name, known) || ` It needs Mantid itself; Fitbench has ${known.join(', ')}.`;
  return `Unknown Mantid function ${quoted(name)}.${hint}`;
}
