import { type Code, type FunctionCode, I32, V128, type ValueType } from './binary.ts';
import { bits, bitsOf, doWhile, getLocal, i32, setLocal } from './instructions.ts';

export const DOUBLE_BYTES = 8;
export const VECTOR_BYTES = 16;

export interface Variable {
  readonly get: Code;
  set(value: Code): Code;
}

/** Collects the statements of a function that takes integers and returns nothing. */
export class FunctionBuilder {
  readonly params: readonly Code[];
  readonly #locals: ValueType[] = [];
  readonly #constants = new Map<bigint, Code>();
  readonly #opening: Code[] = [];
  #statements: Code[] = [];

  constructor(paramCount: number) {
    this.params = Array.from({ length: paramCount }, (_, k) => getLocal(k));
  }

  /** A variable that starts at zero. */
  variable(type: ValueType = V128): Variable {
    const index = this.params.length + this.#locals.push(type) - 1;
    return { get: getLocal(index), set: (value) => setLocal(index, value) };
  }

  emit(statement: Code): void {
    this.#statements.push(statement);
  }

  /** Computes a vector here, for use any number of times below. */
  keep(value: Code): Code {
    const variable = this.variable();
    this.emit(variable.set(value));
    return variable.get;
  }

  /** Computes a vector on entry, outside every loop. */
  hoist(value: Code): Code {
    const variable = this.variable();
    this.#opening.push(variable.set(value));
    return variable.get;
  }

  /** A number, or a pattern of bits, in both lanes. */
  constant(value: number | bigint): Code {
    const pattern = typeof value === 'number' ? bitsOf(value) : value;
    const code = this.#constants.get(pattern) ?? this.hoist(bits.constant(pattern));
    this.#constants.set(pattern, code);
    return code;
  }

  /** The statements that `write` emits, taken aside. */
  block(write: () => void): Code {
    const outer = this.#statements;
    const inner: Code[] = (this.#statements = []);
    write();
    this.#statements = outer;
    return inner;
  }

  /** A loop over the offsets 0, stride, … below `end`. It runs at least once. */
  loop(end: Code, stride: number, write: (offset: Code) => void): Code {
    const offset = this.variable(I32);
    const body = this.block(() => write(offset.get));
    const advance = offset.set(i32.add(offset.get, i32.constant(stride)));
    return doWhile([body, advance], i32.less(offset.get, end));
  }

  finish(): FunctionCode {
    const params = this.params.map((): ValueType => I32);
    return { params, results: [], locals: this.#locals, body: [this.#opening, this.#statements] };
  }
}
