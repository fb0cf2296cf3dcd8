/** The optional files `NAME.jac`, holding `J = {…}`, and `NAME.hes`, holding `H = [[…], …]`. */
import { InputError } from '../../errors.ts';
import { Graph } from '../../expression/graph.ts';
import { lower } from '../../expression/lower.ts';
import { type FormulaSpec, scopeOf } from '../../models/formula.ts';
import type { Problem } from '../../problem/problem.ts';
import { splitOutsideBrackets } from '../brackets.ts';
import type { ProblemSource } from '../problem-format.ts';
import { decodeText } from '../text.ts';

type OwnDerivatives = Pick<Problem, 'jacobianFormulas' | 'hessianFormulas'>;

/** A faulty file is noted and left out, since the formula gives exact derivatives anyway. */
export async function readOwnDerivatives(
  source: ProblemSource,
  stems: string[],
  model: FormulaSpec,
  notes: string[],
): Promise<OwnDerivatives> {
  const n = model.parameterNames.length;
  const graph = new Graph();
  const scope = scopeOf(graph, model.parameterNames, model.predictorNames);

  const items = (list: string): string[] => {
    const found = splitList(list);
    if (found.length !== n) throw new InputError(`A list has ${found.length} entries for ${n} parameters.`);
    return found;
  };
  const formulas = (list: string): string[] => {
    const found = items(list);
    for (const formula of found) lower(graph, formula, scope);
    return found;
  };
  const read = async <T>(extension: string, parse: (list: string) => T): Promise<T | undefined> => {
    try {
      const file = stems.map((stem) => source.findFile(`${stem}.${extension}`)).find(Boolean);
      if (!file) return undefined;
      const body = (await decodeText(file.bytes)).text.replace(/#.*/g, '').replace(/\s+/g, ' ');
      return parse(body.slice(body.indexOf('=') + 1).trim());
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      notes.push(`The .${extension} file is ignored in favour of exact derivatives. ${error.reason}`);
      return undefined;
    }
  };

  const jacobianFormulas = await read('jac', formulas);
  const hessianFormulas = await read('hes', (list) => items(list).map(formulas));
  return { ...(jacobianFormulas && { jacobianFormulas }), ...(hessianFormulas && { hessianFormulas }) };
}

/** The entries of `{a, b}` or `[a, b]`. */
function splitList(list: string): string[] {
  if (!/^[[{].*[\]}]$/.test(list)) throw new InputError('A list in brackets is expected.');
  return splitOutsideBrackets(list.slice(1, -1), ',');
}
