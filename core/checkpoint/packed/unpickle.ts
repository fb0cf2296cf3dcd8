/**
 * Reads a Python pickle of protocol 3 to 5 as data. Nothing is executed: a call becomes a record of the
 * type's name, its arguments and its state, and a name outside the caller's list is refused.
 * Tuples and lists both become arrays, and dictionaries Maps.
 */
import { InputError } from '../../errors.ts';
import { quoted } from '../../formats/text.ts';
import { Op } from './opcodes.ts';

/** A call that Python would have made. */
export class Instance {
  readonly type: string;
  readonly args: unknown[];
  state: unknown;

  constructor(type: string, args: unknown[]) {
    this.type = type;
    this.args = args;
  }
}

const NEWEST_PROTOCOL = 5;
const NEWLINE = 0x0a;
const utf8 = new TextDecoder();

export function damagedPickle(cause: string): InputError {
  return new InputError(`The packed value is damaged: ${cause}.`);
}

/** Byte strings in the result are views of `bytes`. */
export function unpickle(bytes: Uint8Array, knownTypes: ReadonlySet<string>): unknown {
  if (bytes[0] !== Op.PROTO) throw damagedPickle('it is not a pickle');
  return new Machine(bytes, knownTypes).run();
}

class Machine {
  readonly #bytes: Uint8Array;
  readonly #view: DataView;
  readonly #knownTypes: ReadonlySet<string>;
  readonly #stack: unknown[] = [];
  readonly #marks: number[] = [];
  readonly #memo: unknown[] = [];
  #at = 0;

  constructor(bytes: Uint8Array, knownTypes: ReadonlySet<string>) {
    this.#bytes = bytes;
    this.#view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.#knownTypes = knownTypes;
  }

  run(): unknown {
    for (let op = this.#uint8(); op !== Op.STOP; op = this.#uint8()) {
      const value = this.#produce(op);
      if (value === undefined) this.#rearrange(op);
      else this.#stack.push(value);
    }
    return this.#top();
  }

  /** The value of an instruction that makes one. */
  // prettier-ignore
  #produce(op: number): unknown {
    switch (op) {
      case Op.BINFLOAT: return this.#view.getFloat64(this.#advance(8));
      case Op.BININT: return this.#view.getInt32(this.#advance(4), true);
      case Op.BININT1: return this.#uint8();
      case Op.BININT2: return this.#view.getUint16(this.#advance(2), true);
      case Op.LONG1: return signedInteger(this.#slice(this.#uint8()));
      case Op.NONE: return null;
      case Op.NEWTRUE: return true;
      case Op.NEWFALSE: return false;
      case Op.SHORT_BINUNICODE: return this.#text(this.#uint8());
      case Op.BINUNICODE: return this.#text(this.#uint32());
      case Op.SHORT_BINBYTES: return this.#slice(this.#uint8());
      case Op.BINBYTES: return this.#slice(this.#uint32());
      case Op.BYTEARRAY8: return this.#slice(this.#uint32() + this.#uint32() * 2 ** 32);
      case Op.EMPTY_LIST: case Op.EMPTY_TUPLE: return [];
      case Op.EMPTY_DICT: return new Map();
      case Op.TUPLE: return this.#popMarked();
      case Op.TUPLE1: case Op.TUPLE2: case Op.TUPLE3: return this.#pop(op - Op.TUPLE1 + 1);
      case Op.BINGET: return this.#recall(this.#uint8());
      case Op.LONG_BINGET: return this.#recall(this.#uint32());
      case Op.GLOBAL: return this.#typeName([this.#line(), this.#line()]);
      case Op.STACK_GLOBAL: return this.#typeName(this.#pop(2));
      case Op.REDUCE: case Op.NEWOBJ: return this.#instance(this.#pop(2));
      default: return undefined;
    }
  }

  // prettier-ignore
  #rearrange(op: number): void {
    switch (op) {
      case Op.MEMOIZE: return void this.#memo.push(this.#top());
      case Op.MARK: return void this.#marks.push(this.#stack.length);
      case Op.APPENDS: return this.#append(this.#popMarked());
      case Op.APPEND: return this.#append(this.#pop(1));
      case Op.BUILD: return this.#build(this.#pop(1)[0]);
      case Op.SETITEMS: return this.#setItems(this.#popMarked());
      case Op.SETITEM: return this.#setItems(this.#pop(2));
      case Op.BINPUT: return void (this.#memo[this.#uint8()] = this.#top());
      case Op.LONG_BINPUT: return void (this.#memo[this.#uint32()] = this.#top());
      case Op.FRAME: return void this.#advance(8);
      case Op.PROTO: return this.#checkProtocol(this.#uint8());
      default: throw new InputError(`The pickle has an unknown instruction, 0x${op.toString(16)}.`);
    }
  }

  #checkProtocol(protocol: number): void {
    if (protocol > NEWEST_PROTOCOL) throw new InputError(`The pickle has an unknown protocol, ${protocol}.`);
  }

  #typeName(parts: unknown[]): string {
    const [module, name] = parts;
    if (typeof module !== 'string' || typeof name !== 'string') throw damagedPickle('a type has no name');
    const type = `${module}.${name}`;
    if (this.#knownTypes.has(type)) return type;
    throw new InputError(
      `Unknown pickle type ${quoted(type)}. Only numbers and arrays are read; nothing was run.`,
    );
  }

  #instance([type, args]: unknown[]): Instance {
    if (typeof type !== 'string' || !this.#knownTypes.has(type) || !Array.isArray(args)) {
      throw damagedPickle('it calls something that is no type');
    }
    return new Instance(type, args);
  }

  #build(state: unknown): void {
    const target = this.#top();
    if (!(target instanceof Instance)) throw damagedPickle('a state belongs to no object');
    target.state = state;
  }

  #append(items: unknown[]): void {
    const list = this.#top();
    if (!Array.isArray(list)) throw damagedPickle('items belong to no list');
    for (const item of items) list.push(item);
  }

  #setItems(items: unknown[]): void {
    const dictionary = this.#top();
    if (!(dictionary instanceof Map)) throw damagedPickle('items belong to no dictionary');
    for (let k = 0; k < items.length; k += 2) dictionary.set(items[k], items[k + 1]);
  }

  #recall(index: number): unknown {
    if (this.#memo[index] === undefined) throw damagedPickle('it refers to a value that it does not hold');
    return this.#memo[index];
  }

  #top(): unknown {
    if (this.#stack.length === 0) throw damagedPickle('a value is missing');
    return this.#stack[this.#stack.length - 1];
  }

  #pop(count: number): unknown[] {
    if (!(count >= 0 && count <= this.#stack.length)) throw damagedPickle('a value is missing');
    return this.#stack.splice(this.#stack.length - count, count);
  }

  #popMarked(): unknown[] {
    return this.#pop(this.#stack.length - (this.#marks.pop() ?? NaN));
  }

  /** Moves on, and returns the offset from before. */
  #advance(count: number): number {
    const from = this.#at;
    if (from + count > this.#bytes.length) throw damagedPickle('it ends too early');
    this.#at += count;
    return from;
  }

  #uint8(): number {
    return this.#bytes[this.#advance(1)];
  }

  #uint32(): number {
    return this.#view.getUint32(this.#advance(4), true);
  }

  #slice(count: number): Uint8Array {
    return this.#bytes.subarray(this.#advance(count), this.#at);
  }

  #text(count: number): string {
    return utf8.decode(this.#slice(count));
  }

  #line(): string {
    const end = this.#bytes.indexOf(NEWLINE, this.#at);
    const line = this.#text((end < 0 ? this.#bytes.length : end) - this.#at);
    this.#advance(1);
    return line;
  }
}

/** Little-endian two's complement. */
function signedInteger(bytes: Uint8Array): number {
  const unsigned = bytes.reduceRight((sum, byte) => (sum << 8n) + BigInt(byte), 0n);
  return Number(BigInt.asIntN(8 * bytes.length, unsigned));
}
