/**
 * The integers and reals of a SIF file's data part.
 * X1, X2… stay symbols, and so do Y1, Y2…, so that a real is a formula in the x and y of one point.
 * E1, E2… count as 1, which takes the weights out of the groups and leaves the model.
 */
import { InputError } from '../../errors.ts';
import { MAX_FORMULA_LENGTH } from '../../expression/tokenize.ts';
import { finiteNumber } from '../numbers.ts';
import { quoted } from '../text.ts';
import { type Card, outsideSubset } from './cards.ts';

export interface Real {
  /** A formula that needs no brackets around it. */
  text: string;
  /** Present if it is a constant. */
  value?: number;
  /** The data point that it depends on, if any. */
  point?: number;
}

export function constant(value: number): Real {
  if (!Number.isFinite(value)) throw new InputError('The result is not a finite number.');
  return { value, text: value < 0 ? `(${value})` : String(value) };
}

type Operator = '+' | '-' | '*' | '/';

const ARITHMETIC: Record<Operator, (a: number, b: number) => number> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
};

/** The codes that combine the number v with b, as in RS: a := v - b. */
const WITH_NUMBER: Partial<Record<string, Operator>> = { A: '+', S: '-', M: '*', D: '/' };

const FUNCTIONS = new Map<string, 'abs' | 'sqrt' | 'exp' | 'log' | 'log10' | 'sin' | 'cos' | 'tan' | 'atan'>([
  ...(['abs', 'sqrt', 'exp', 'log', 'log10', 'sin', 'cos', 'tan'] as const).map(
    (id) => [id.toUpperCase(), id] as const,
  ),
  ['ARCTAN', 'atan'],
]);

export function commonPoint(one?: number, other = one): number | undefined {
  if (one !== undefined && one !== other) throw outsideSubset('A value that mixes two data points');
  return other;
}

function symbolic(text: string, a: Real, b = a): Real {
  const point = commonPoint(a.point, b.point);
  if (text.length > MAX_FORMULA_LENGTH) throw new InputError('This real grows into too long a formula.');
  return { text, point };
}

function combine(a: Real, operator: Operator, b: Real): Real {
  if (a.value !== undefined && b.value !== undefined) return constant(ARITHMETIC[operator](a.value, b.value));
  if (operator === '*' && a.value === 1) return b;
  if ((operator === '*' || operator === '/') && b.value === 1) return a;
  if (operator === '*' && a.value === -1) return symbolic(`(-${b.text})`, b);
  return symbolic(`(${a.text}${operator}${b.text})`, a, b);
}

function apply(name: string, argument: Real): Real {
  const id = FUNCTIONS.get(name);
  if (!id) throw outsideSubset(`The function ${quoted(name)}`);
  return argument.value === undefined
    ? symbolic(`${id}(${argument.text})`, argument)
    : constant(Math[id](argument.value));
}

export function known<T>(map: ReadonlyMap<string, T>, name: string, what: string): T {
  const found = map.get(name);
  if (found === undefined) throw new InputError(`The ${what} ${quoted(name)} has not been defined.`);
  return found;
}

export function getOrMake<T>(map: Map<string, T>, name: string, make: () => T): T {
  let found = map.get(name);
  if (found === undefined) map.set(name, (found = make()));
  return found;
}

/** Expanded names by their indices. Making and hashing each name once matters in a large file. */
interface NameTree {
  text: string;
  next?: NameTree[];
}

export class Scope {
  readonly integers = new Map<string, number>();
  readonly data = { X: [] as number[], Y: [] as number[], E: [] as number[] };
  readonly #reals = new Map<string, Real>();
  readonly #templates = new Map<string, { root: NameTree; indices: string[] }>();
  readonly #roots = new Map<string, NameTree>();

  /** B(I) is B3 while I is 3. */
  expand(name: string): string {
    let template = this.#templates.get(name);
    if (!template) {
      const [base, ...indices] = name.endsWith(')') ? name.slice(0, -1).split(/[(,]/) : [name];
      const root = getOrMake(this.#roots, base, () => ({ text: base }));
      this.#templates.set(name, (template = { root, indices }));
    }
    let node = template.root;
    for (const index of template.indices) {
      const value = this.integer(index);
      const separator = node === template.root ? '' : ',';
      node = (node.next ??= [])[value] ??= { text: `${node.text}${separator}${value}` };
    }
    return node.text;
  }

  integer(name: string): number {
    return known(this.integers, name, 'integer');
  }

  real(name: string): Real {
    return known(this.#reals, name, 'real');
  }

  /** Carries out a card whose code starts with I, R or A. */
  assign({ code, a, b, c, v }: Card): void {
    const [kind, operation] = code;
    const name = (text: string): string => (kind === 'A' ? this.expand(text) : text);
    const read = (text: string, from = kind): Real =>
      from === 'I' ? constant(this.integer(text)) : this.real(name(text));
    const number = (): Real => constant(finiteNumber(v));
    const operator = WITH_NUMBER[operation];
    let result: Real;
    if (operation === 'E') result = number();
    else if (operation === '=') result = read(b);
    else if (operation === 'I' || operation === 'R') result = read(b, operation);
    else if (operation === 'F') result = apply(b, number());
    else if (operation === '(') result = apply(b, read(c));
    else if (operator) result = combine(number(), operator, read(b));
    else if (operation in ARITHMETIC) result = combine(read(b), operation as Operator, read(c));
    else throw outsideSubset(`The code ${quoted(code)}`);

    if (kind === 'I') {
      if (result.value === undefined) throw outsideSubset('An integer made from the data');
      this.integers.set(a, Math.trunc(result.value));
    } else if (code === 'RE' && /^[XYE]\d+$/.test(a)) this.#addDatum(a, finiteNumber(v));
    else this.#reals.set(name(a), result);
  }

  #addDatum(name: string, value: number): void {
    if (this.#reals.has(name)) throw new InputError(`${name} is given twice.`);
    const column = name[0] as keyof Scope['data'];
    const point = this.data[column].push(value) - 1;
    this.#reals.set(name, column === 'E' ? constant(1) : { text: column.toLowerCase(), point });
  }
}
