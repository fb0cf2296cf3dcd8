/** Formulas as text: abbreviations written out, or listed after the equation. */
import { InputError } from '../../errors.ts';
import { latexOf, latexOfName } from '../../expression/latex.ts';
import { namesIn, parseFormula } from '../../expression/parse.ts';
import { MAX_FORMULA_LENGTH, tokenize } from '../../expression/tokenize.ts';

type Abbreviations = Readonly<Record<string, string>>;

const ATOM = /^[\w.]+$/;

/** The formula with names replaced by formulas, all at once. A function of the same name is left alone. */
export function substitute(formula: string, replacements: ReadonlyMap<string, string>): string {
  const tokens = tokenize(formula);
  let result = '';
  let copied = 0;
  tokens.forEach(({ kind, text, column }, at) => {
    const replacement = kind === 'name' && !/^[([]$/.test(tokens[at + 1].text) && replacements.get(text);
    if (!replacement) return;
    result += formula.slice(copied, column - 1) + (ATOM.test(replacement) ? replacement : `(${replacement})`);
    copied = column - 1 + text.length;
    if (result.length > MAX_FORMULA_LENGTH)
      throw new InputError(`Written out, the formula has more than ${MAX_FORMULA_LENGTH} characters.`);
  });
  return result + formula.slice(copied);
}

export function writtenOut(formula: string, where: Abbreviations = {}): string {
  const full = new Map<string, string>();
  for (const [name, text] of Object.entries(where)) full.set(name, substitute(text, full));
  return substitute(formula, full);
}

/** The formula followed by the abbreviations that it uses, as text and as LaTeX that begins "y =". */
export function equationOf(formula: string, where: Abbreviations = {}): { equation: string; latex: string } {
  const needed = namesIn(parseFormula(formula));
  const used: [string, string][] = [];
  for (const [name, text] of Object.entries(where).reverse()) {
    if (!needed.has(name)) continue;
    namesIn(parseFormula(text), needed);
    used.push([name, text]);
  }
  if (used.length === 0) return { equation: formula, latex: `y = ${latexOf(formula)}` };
  const lines = [['y', formula], ...used].map(([name, text]) => `${latexOfName(name)} &= ${latexOf(text)}`);
  return {
    equation: `${formula}, where ${used.map(([name, text]) => `${name} = ${text}`).join('; ')}`,
    latex: `\\begin{aligned}${lines.join('\\\\ ')}\\end{aligned}`,
  };
}

/** `x - origin`, as a factor. */
export function shiftedX(origin: number): string {
  return origin === 0 ? 'x' : `(x ${origin < 0 ? '+' : '-'} ${Math.abs(origin)})`;
}

/** Σ c_k x^k, as one term per coefficient. */
export function powerTerms(coefficients: readonly string[]): string[] {
  return coefficients.map((name, k) => name + (['', '*x'][k] ?? `*x^${k}`));
}
