/** `software = 'fitbench'`: a plain formula, then its starts, as in `a*exp(-b*x); a=10, b=0.5`. */
import { InputError } from '../../errors.ts';
import { CONSTANTS } from '../../expression/lower.ts';
import { namesIn, parseFormula } from '../../expression/parse.ts';
import { formulaModel, type FormulaSpec } from '../../models/formula.ts';
import { didYouMean } from '../../registry.ts';
import { splitOutsideBrackets } from '../brackets.ts';
import { typeset } from '../equation.ts';
import { quoted } from '../text.ts';
import { parseAssignments } from './assignments.ts';
import type { ModelSoftware } from './model-software.ts';

const DEFAULT_START = 1;
const LEFT_SIDE = /^(y|f\(x\)|formula) *=(?!=) */i;

export const formulaSoftware: ModelSoftware = {
  id: 'fitbench',
  multivariate: true,
  parse(text, { predictorNames, outputs }) {
    if (outputs > 1) throw new InputError(`A formula has one value, but the data have ${outputs} y columns.`);
    const [first, ...rest] = splitOutsideBrackets(text.replaceAll(';', ','), ',');
    const formula = first.replace(LEFT_SIDE, '').replace(/^"(.*)"$/, '$1');
    const given = parseAssignments(rest);
    const names = [...namesIn(parseFormula(formula))];
    const parameterNames = names.filter((name) => !predictorNames.includes(name) && !CONSTANTS.has(name));
    const stray = [...given.keys()].find((name) => !parameterNames.includes(name));
    if (stray !== undefined) {
      throw new InputError(
        `The formula has no parameter ${quoted(stray)}.${didYouMean(stray, parameterNames)}`,
      );
    }
    // Else a formula in t or X would quietly be fitted as a constant.
    if (parameterNames.length > 1 && !names.some((name) => predictorNames.includes(name))) {
      throw new InputError(
        `The formula must use ${predictorNames.join(' or ')}, which stands for the data's x.`,
      );
    }
    formulaModel(formula, parameterNames, predictorNames);
    const model: FormulaSpec = { kind: 'formula', formula, parameterNames, predictorNames };
    const unset = parameterNames.filter((name) => !given.has(name));
    return {
      model,
      parameterNames,
      start: parameterNames.map((name) => given.get(name) ?? DEFAULT_START),
      equation: formula,
      latex: typeset(formula),
      notes: unset.length
        ? [`With no start given, these start at ${DEFAULT_START}: ${unset.join(', ')}.`]
        : [],
    };
  },
};
