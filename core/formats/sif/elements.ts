/** The Fortran of a SIF file's element types, written out as formulas. Its derivatives are not needed. */
import { InputError } from '../../errors.ts';
import { MAX_FORMULA_LENGTH, tokenize } from '../../expression/tokenize.ts';
import { canonicalFunctionName } from '../../expression/lower.ts';
import { MAX_NESTING, parseFormula } from '../../expression/parse.ts';
import { inFormula } from '../equation.ts';
import { quoted } from '../text.ts';
import { type Card, outsideSubset } from './cards.ts';
import { known } from './scope.ts';
import type { Form } from './structure.ts';

interface Statement {
  line: number;
  /** The temporary that it assigns, or VALUE. */
  target: string;
  text: string;
}

export interface ElementTypes {
  globals: Statement[];
  types: Map<string, Statement[]>;
}

const VALUE = '';

export function readElementTypes(cards: Card[]): ElementTypes {
  const globals: Statement[] = [];
  const types = new Map<string, Statement[]>();
  let statements = globals;
  for (const { section, code, a, expression, line } of cards) {
    const last = statements.at(-1);
    if (section === 'TEMPORARIES' || /^[GH]\+?$/.test(code)) continue;
    if (code === 'T') types.set(a, (statements = []));
    else if (code === 'A' || code === 'F')
      statements.push({ line, target: code === 'A' ? a : VALUE, text: expression });
    else if (last && (code === 'A+' || code === 'F+')) last.text += ` ${expression}`;
    else throw outsideSubset(`The code ${quoted(code)} under ${section}`).within({ line });
  }
  return { globals, types };
}

/** An element's value, with its temporaries and its variables put in. Only what the value reads is parsed. */
export function elementFormula({ type, values }: Form, { globals, types }: ElementTypes): string {
  const statements = [...globals, ...known(types, type, 'element type')];
  const written = new Map<Statement, string>();

  const write = (at: number, depth: number): string => {
    const statement = statements[at];
    if (depth > MAX_NESTING) throw new InputError('Temporaries nest too deeply.', { line: statement.line });
    const text =
      written.get(statement) ??
      inFormula(statement.line, () =>
        substitute(statement.text, (name) => {
          const source = statements.findLastIndex(({ target }, before) => before < at && target === name);
          const bound = values.get(name);
          if (bound && at >= globals.length && source < globals.length) return bound;
          if (source < 0) throw new InputError(`${quoted(name)} has no value in the element type ${type}.`);
          return bracketed(write(source, depth + 1));
        }),
      );
    written.set(statement, text);
    return text;
  };

  const value = statements.findLastIndex(({ target }) => target === VALUE);
  if (value < 0) throw new InputError(`The element type ${quoted(type)} has no F line.`);
  return write(value, 0);
}

export function bracketed(formula: string): string {
  let depth = 0;
  const hasOuterOperator = [...formula].some((character) => {
    depth += Number(character === '(') - Number(character === ')');
    return depth === 0 && !/[\w.)]/.test(character);
  });
  return hasOuterOperator ? `(${formula})` : formula;
}

function substitute(fortran: string, valueOf: (name: string) => string): string {
  parseFormula(fortran);
  const tokens = tokenize(fortran);
  let formula = '';
  tokens.forEach(({ kind, text }, at) => {
    if (kind === 'number') formula += Number(text.replace('D', 'E'));
    else if (kind !== 'name') formula += text;
    else formula += tokens[at + 1].text === '(' ? canonicalFunctionName(text) : valueOf(text);
    if (formula.length > MAX_FORMULA_LENGTH) throw new InputError('Written out, this formula is too long.');
  });
  return formula;
}
