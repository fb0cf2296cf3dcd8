/** A formula as LaTeX, in the form that its author wrote it. */
import { canonicalFunctionName } from './lower.ts';
import { parseFormula, type Syntax } from './parse.ts';

type Run = Extract<Syntax, { kind: 'run' }>;

const GREEK = new Set(
  (
    'alpha beta gamma delta epsilon zeta eta theta kappa lambda mu nu xi pi rho sigma tau phi chi psi omega ' +
    'Gamma Delta Theta Lambda Xi Sigma Phi Psi Omega'
  ).split(' '),
);
const SYMBOLS: Record<string, string> = {
  '<=': '\\le',
  '>=': '\\ge',
  '==': '=',
  '!=': '\\ne',
  '&&': '\\land',
  '||': '\\lor',
};

/** How tightly a part binds, for deciding on brackets. */
const LOGIC = 0;
const SUM = 1;
const PRODUCT = 2;
const POWER = 3;
const ATOM = 4;

export function latexOf(formula: string | Syntax): string {
  const syntax = typeof formula === 'string' ? parseFormula(formula) : formula;
  switch (syntax.kind) {
    case 'number':
      return latexOfNumber(syntax.text);
    case 'name':
      return latexOfName(syntax.name);
    case 'call':
      return latexOfCall(canonicalFunctionName(syntax.name), syntax.args.map(latexOf));
    case 'negate':
      return `-${bracketed(syntax.operand, PRODUCT)}`;
    case 'power':
      return `{${bracketed(syntax.base, ATOM)}}^{${latexOf(syntax.exponent)}}`;
    case 'choice':
      return (
        `\\begin{cases}${latexOf(syntax.whenTrue)} & \\text{if } ${latexOf(syntax.condition)}` +
        `\\\\ ${latexOf(syntax.whenFalse)} & \\text{otherwise}\\end{cases}`
      );
    case 'run':
      return bindingOf(syntax) === PRODUCT ? latexOfProduct(syntax) : latexOfRun(syntax);
  }
}

/** `b1` is b₁, `sigma_r` is σ with subscript r, and longer words stand upright. */
export function latexOfName(name: string): string {
  const constant = /^(?:_|np\.|numpy\.|math\.)(pi|e)$/.exec(name);
  if (constant) return latexOfName(constant[1]);
  const [, stem = name, subscript] = /^(\p{L}+)(?:_(?=.)|(?=\d+$))([\p{L}\p{N}]+)$/u.exec(name) ?? [];
  return subscript ? `${latexOfWord(stem)}_{${latexOfWord(subscript)}}` : latexOfWord(stem);
}

function latexOfWord(word: string): string {
  if (GREEK.has(word)) return `\\${word}`;
  return /^(\p{L}|\d+)$/u.test(word) ? word : `\\mathrm{${word.replaceAll('_', '\\_')}}`;
}

function latexOfNumber(text: string): string {
  const [digits, exponent] = text.split(/[ed]/i);
  const mantissa = digits.replace(/^\./, '0.').replace(/\.$/, '');
  return Number(exponent ?? 0) === 0 ? mantissa : `${mantissa}\\times 10^{${Number(exponent)}}`;
}

function latexOfCall(name: string, args: string[]): string {
  if (name === 'sqrt') return `\\sqrt{${args.join()}}`;
  if (name === 'abs') return `\\left|${args.join()}\\right|`;
  const shown = name.replace(/^a(?=sin|cos|tan)/, 'arc').replaceAll('_', '\\_');
  return `\\operatorname{${shown}}\\mathopen{}\\left(${args.join(', ')}\\right)`;
}

function latexOfRun(run: Run): string {
  const least = bindingOf(run) + 1;
  const first = run.first.kind === 'negate' ? latexOf(run.first) : bracketed(run.first, least);
  const rest = run.rest.map(
    ({ operator, operand }) => `${SYMBOLS[operator] ?? operator} ${bracketed(operand, least)}`,
  );
  return [first, ...rest].join(' ');
}

function latexOfProduct({ first, rest }: Run): string {
  const factors = (operator: string): Syntax[] =>
    rest.filter((item) => item.operator === operator).map(({ operand }) => operand);
  const sign = first.kind === 'negate' ? '-' : '';
  const above = [first.kind === 'negate' ? first.operand : first, ...factors('*')];
  const below = factors('/');
  if (below.length === 0) return sign + latexOfFactors(above);
  const [top, bottom] = [above, below].map((part) =>
    part.length === 1 ? latexOf(part[0]) : latexOfFactors(part),
  );
  return `${sign}\\frac{${top}}{${bottom}}`;
}

function latexOfFactors(factors: Syntax[]): string {
  return factors
    .map((factor) => bracketed(factor, PRODUCT))
    .reduce((left, right) => `${left}${/^\{?\d/.test(right) ? ' \\cdot ' : '\\,'}${right}`);
}

function bracketed(syntax: Syntax, least: number): string {
  const signed = syntax.kind === 'run' && syntax.first.kind === 'negate';
  const loose = bindingOf(syntax) < least || (signed && least > SUM);
  return loose ? `\\left(${latexOf(syntax)}\\right)` : latexOf(syntax);
}

function bindingOf(syntax: Syntax): number {
  switch (syntax.kind) {
    case 'number':
      return latexOfNumber(syntax.text).includes('^') ? PRODUCT : ATOM;
    case 'power':
      return POWER;
    case 'negate':
      return SUM;
    case 'choice':
      return LOGIC;
    case 'run': {
      const { operator } = syntax.rest[0];
      if (operator === '*' || operator === '/') return PRODUCT;
      return operator === '+' || operator === '-' ? SUM : LOGIC;
    }
    default:
      return ATOM;
  }
}
