/** Each group is the model at one point, less that point's y. All must have one form, which is the formula. */
import { InputError } from '../../errors.ts';
import { MAX_FORMULA_LENGTH } from '../../expression/tokenize.ts';
import { formulaModel, type FormulaSpec } from '../../models/formula.ts';
import { hasFiniteBound, type Problem } from '../../problem/problem.ts';
import { inFormula, typeset } from '../equation.ts';
import { stemOf } from '../file-name.ts';
import type { ProblemSource } from '../problem-format.ts';
import { outsideSubset, readDeck } from './cards.ts';
import { bracketed, elementFormula, type ElementTypes, readElementTypes } from './elements.ts';
import type { Real } from './scope.ts';
import { type Element, type Group, Structure } from './structure.ts';

export function readSif({ text, path }: ProblemSource): Problem {
  const deck = readDeck(text);
  const structure = new Structure(deck.data);
  const { X, Y, E } = structure.scope.data;
  const groups = [...structure.groups.values()];
  if (!X.length) throw outsideSubset('A problem without data in reals named X1, Y1, X2, Y2…');
  if (Y.length !== X.length || groups.length !== X.length || (E.length && E.length !== X.length)) {
    const counts = `${X.length} X values, ${Y.length} Y values, ${E.length} errors and ${groups.length} groups`;
    throw new InputError(`There are ${counts}; each point needs one of each, though errors may be left out.`);
  }
  if (!structure.variables.size) throw new InputError('There are no variables.');
  checkOneForm(groups);

  const parameterNames = [...structure.variables.values()].map((variable) => variable.text);
  const formula = groupFormula(groups[0], readElementTypes(deck.elements));
  inFormula(undefined, () => formulaModel(formula, parameterNames));
  const model: FormulaSpec = { kind: 'formula', formula, parameterNames, predictorNames: ['x'] };
  const bounds = { lower: structure.setting('lower'), upper: structure.setting('upper') };
  const ownNames = [...structure.variables.keys()];
  const crossed = ownNames.find((_, j) => !(bounds.lower[j] < bounds.upper[j]));
  if (crossed) throw new InputError(`The lower bound of ${crossed} is not below its upper bound.`);
  return {
    name: deck.name || stemOf(path),
    format: 'cutest',
    description: `${deck.description} The file's names for f0, f1… are ${ownNames.join(', ')}.`.trim(),
    equation: formula,
    latex: typeset(formula),
    model,
    parameterNames,
    starts: [structure.setting('start')],
    bounds: hasFiniteBound(bounds) ? bounds : undefined,
    x: [Float64Array.from(X)],
    y: Float64Array.from(Y),
    e: E.length ? Float64Array.from(E) : undefined,
  };
}

const formOf = (part: Real | Element): unknown => ('form' in part ? part.form : part.text);

function checkOneForm(groups: Group[]): void {
  const [first] = groups;
  const seen = new Set<number>();
  for (const group of groups) {
    const point = group.constant?.text === 'y' ? group.constant.point : undefined;
    if (point === undefined || seen.has(point)) {
      throw outsideSubset(`The group ${group.name}, whose constant is not a Y of its own,`);
    }
    seen.add(point);
    const same = (own: Real | Element, model: Real | Element): boolean =>
      formOf(own) === formOf(model) && (own.point ?? point) === point;
    const isAlike =
      group.terms.length === first.terms.length &&
      group.terms.every(
        ({ weight, of }, k) => same(weight, first.terms[k].weight) && same(of, first.terms[k].of),
      );
    if (!isAlike)
      throw outsideSubset(`The group ${group.name}, which is not the form of ${first.name} at its own X,`);
  }
}

function groupFormula({ terms }: Group, types: ElementTypes): string {
  let length = 0;
  const written = terms.map(({ weight, of }) => {
    const value = 'form' in of ? elementFormula(of.form, types) : of.text;
    length += value.length;
    if (length > MAX_FORMULA_LENGTH) throw new InputError('Written out, the model is too long a formula.');
    return weight.value === 1 ? value : `${bracketed(value)}*${weight.text}`;
  });
  return written.join(' + ').replaceAll(' + -', ' - ');
}
