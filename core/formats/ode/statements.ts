/** The statements of an ODE function, sorted by kind. */
import { InputError } from '../../errors.ts';
import { CONSTANTS } from '../../expression/lower.ts';
import { splitOutsideBrackets } from '../brackets.ts';
import { checkFunctionText } from '../function-text.ts';
import { finiteNumber, parseNumber } from '../numbers.ts';
import { quoted } from '../text.ts';

export interface Statements {
  /** The name of time, from the first `d…/dt`. */
  time?: string;
  startTime?: number;
  /** Formulas by state. */
  rates: Map<string, string>;
  initial: Map<string, string>;
  /** Starting values by parameter. */
  starts: Map<string, number>;
  where: Map<string, string>;
  observed?: string[];
}

const NAME = String.raw`([\p{L}_][\p{L}\p{N}_]*)`;
const RATE = new RegExp(`^(?:d${NAME}\\s*/\\s*d${NAME}|${NAME}\\s*['′’])$`, 'u');
const INITIAL = new RegExp(`^${NAME}\\s*\\(([^()]*)\\)$`, 'u');
const PLAIN = new RegExp(`^${NAME}$`, 'u');

function refuseModule(pieces: string[]): void {
  const module = pieces.find((piece) => /^module\s*=/.test(piece));
  if (module === undefined || !pieces.some((piece) => /^func\s*=/.test(piece))) return;
  throw new InputError(
    `This problem needs the Python module ${quoted(module.replace(/^module\s*=\s*/, ''))}, and Fitbench runs no code ` +
      'from a problem. Write its equations as formulas instead, as in dx0/dt = x1; dx1/dt = -k*x0; step = 0.1; k = 2.',
  );
}

function setOnce<T>(map: Map<string, T>, name: string, value: T, left: string): void {
  if (map.has(name)) throw new InputError(`The function gives ${left} twice.`);
  if (CONSTANTS.has(name)) throw new InputError(`${name} is a constant. Choose another name.`);
  map.set(name, value);
}

function agreed<T>(earlier: T | undefined, now: T | undefined, what: string): T | undefined {
  if (earlier === undefined || now === undefined || earlier === now) return earlier ?? now;
  throw new InputError(`${what} must be the same throughout, not both ${earlier} and ${now}.`);
}

/** `a` or `(a, b)`. */
function listOf(text: string): string[] {
  const items = /^[([].*[)\]]$/s.test(text) ? splitOutsideBrackets(text.slice(1, -1), ',') : [];
  return items.length > 1 ? items : [text];
}

export function statementsOf(text: string): Statements {
  checkFunctionText(text);
  const pieces = splitOutsideBrackets(text, ';')
    .flatMap((part) => splitOutsideBrackets(part, ','))
    .filter(Boolean);
  refuseModule(pieces);
  const found: Statements = { rates: new Map(), initial: new Map(), starts: new Map(), where: new Map() };
  for (const piece of pieces) {
    const at = piece.indexOf('=');
    const [left, right] = [piece.slice(0, Math.max(at, 0)).trim(), piece.slice(at + 1).trim()];
    const [rate, initial] = [RATE.exec(left), INITIAL.exec(left)];
    if (rate) {
      found.time = agreed(found.time, rate[2], 'The name of time');
      setOnce(found.rates, rate[1] ?? rate[3], right, left);
    } else if (initial) {
      found.startTime = agreed(found.startTime, finiteNumber(initial[2]), 'The time of the initial values');
      setOnce(found.initial, initial[1], right, left);
    } else if (!PLAIN.test(left)) {
      throw new InputError(`${quoted(piece)} is none of dy/dt = formula, y(0) = formula and name = value.`);
    } else if (left === 'observe') {
      found.observed = [...(found.observed ?? []), ...listOf(right)];
    } else if (parseNumber(right) === undefined) {
      setOnce(found.where, left, right, left);
    } else {
      setOnce(found.starts, left, finiteNumber(right), left);
    }
  }
  return found;
}
