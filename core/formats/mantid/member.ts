/** One named function of a function string: its model, and its parameters with their starts. */
import { InputError } from '../../errors.ts';
import { namesIn, parseFormula } from '../../expression/parse.ts';
import { formulaModel, type FormulaSpec } from '../../models/formula.ts';
import { builtInModels, defineBuiltIn, namesInFamily } from '../../models/library/index.ts';
import type { ModelSpec } from '../../models/model.ts';
import type { Parameter } from '../../problem/parameters.ts';
import { inFormula, typeset } from '../equation.ts';
import { checkKeys, missingFrom, startOf } from '../function-text.ts';
import type { Single } from './syntax.ts';

export interface MemberFunction {
  spec: ModelSpec;
  /** Bounds here are Mantid's built-in limits. */
  parameters: Pick<Parameter, 'name' | 'value' | 'min' | 'max'>[];
  equation: string;
  latex?: string;
}

type Given = ReadonlyMap<string, string>;

/** The keys that are settings rather than parameters. */
interface Attributes {
  attributes: string[];
}

/** muParser's own constants. A plain `pi` is a parameter. */
const NOT_PARAMETERS = ['x', '_pi', '_e'];

export function memberOf({ name, settings }: Single): MemberFunction {
  const keys = settings.map(([key]) => key);
  if (keys.includes('name'))
    throw new InputError(`${name} is followed by another name. Put a ";" between functions.`);
  const given = new Map(settings);
  const { attributes, ...member } = name === 'UserFunction' ? userFunction(given) : builtIn(name, given);
  checkKeys(name, keys, [...member.parameters.map((parameter) => parameter.name), ...attributes, 'NumDeriv']);
  const parameters = member.parameters.map((parameter) => {
    const text = given.get(parameter.name);
    return text === undefined ? parameter : { ...parameter, value: startOf(parameter.name, text) };
  });
  return { ...member, parameters };
}

function userFunction(given: Given): MemberFunction & Attributes {
  const formula = given.get('Formula');
  if (formula === undefined) throw new InputError('UserFunction needs a Formula.');

  return inFormula(undefined, () => {
    const names = namesIn(parseFormula(formula));
    if (!names.has('x')) throw new InputError("UserFunction's Formula must use x.");
    const parameterNames = [...names].filter((name) => !NOT_PARAMETERS.includes(name));
    // Building it now reports an unknown function when the file is opened.
    formulaModel(formula, parameterNames);
    const spec: FormulaSpec = { kind: 'formula', formula, parameterNames, predictorNames: ['x'] };
    const parameters = parameterNames.map((name) => ({ name, value: 0, min: -Infinity, max: Infinity }));
    return { spec, parameters, attributes: ['Formula'], equation: formula, latex: typeset(formula) };
  });
}

function builtIn(name: string, given: Given): MemberFunction & Attributes {
  if (name.startsWith('CrystalField')) {
    throw new InputError(
      `${name} needs Mantid's crystal field code (ion tables and Stevens operators), which Fitbench lacks.`,
    );
  }
  const entry = builtInModels.find(`mantid.${name}`);
  if (!entry) throw missingFrom('Mantid', name, [...namesInFamily('mantid'), 'UserFunction']);
  const attributes = entry.options.map((option) => option.name);
  const options = Object.fromEntries([...given].filter(([key]) => attributes.includes(key)));
  const { spec, parameters, latex } = defineBuiltIn(entry.id, options);
  return { spec, parameters: [...parameters], attributes, equation: name, latex };
}
