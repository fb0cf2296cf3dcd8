/** The WebAssembly binary format (Core Specification 2.0, chapter 5), as far as kernels need it. */

/** Bytes, nested freely so that pieces join without copying. */
export type Code = number | readonly Code[];

export const I32 = 0x7f;
export const F64 = 0x7c;
export const V128 = 0x7b;
export type ValueType = typeof I32 | typeof F64 | typeof V128;

export interface Signature {
  readonly params: readonly ValueType[];
  readonly results: readonly ValueType[];
}

export interface FunctionCode extends Signature {
  readonly locals: readonly ValueType[];
  readonly body: Code;
}

export type HostFunction = (...args: number[]) => unknown;

export interface Import extends Signature {
  readonly value: HostFunction;
}

/** LEB128. */
export function unsigned(value: number): Code {
  return value < 0x80 ? value : [(value & 0x7f) | 0x80, unsigned(value >>> 7)];
}

export function signed(value: number): Code {
  return value >= -0x40 && value < 0x40 ? value & 0x7f : [(value & 0x7f) | 0x80, signed(value >> 7)];
}

function flatten(code: Code, bytes: number[] = []): number[] {
  if (typeof code === 'number') bytes.push(code);
  else for (const part of code) flatten(part, bytes);
  return bytes;
}

const list = (items: readonly Code[]): Code => [unsigned(items.length), items];
const sized = (code: Code): Code => list(flatten(code));
const name = (text: string): Code => list([...new TextEncoder().encode(text)]);
const section = (id: number, items: readonly Code[]): Code => [id, sized(list(items))];

const HEADER = [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
const SECTIONS = { type: 1, import: 2, function: 3, export: 7, code: 10 };
const FUNCTION_TYPE = 0x60;
const FUNCTION = 0;
const MEMORY_OF_ANY_SIZE = [2, 0, 0];
export const END = 0x0b;

/** Compiles a module on `memory`. Functions are numbered imports first. Returns the last function. */
export function instantiate(
  memory: WebAssembly.Memory,
  imports: readonly Import[],
  functions: readonly FunctionCode[],
): HostFunction {
  const signatures = [...imports, ...functions];
  const bytes = flatten([
    HEADER,
    section(
      SECTIONS.type,
      signatures.map(({ params, results }) => [FUNCTION_TYPE, list(params), list(results)]),
    ),
    section(SECTIONS.import, [
      [name('host'), name('memory'), MEMORY_OF_ANY_SIZE],
      ...imports.map((_, k) => [name('calls'), name(String(k)), FUNCTION, unsigned(k)]),
    ]),
    section(
      SECTIONS.function,
      functions.map((_, k) => unsigned(imports.length + k)),
    ),
    section(SECTIONS.export, [[name('main'), FUNCTION, unsigned(signatures.length - 1)]]),
    section(
      SECTIONS.code,
      functions.map(({ locals, body }) => sized([list(locals.map((type) => [1, type])), body, END])),
    ),
  ]);
  const calls = Object.fromEntries(imports.map(({ value }, k) => [k, value]));
  const module = new WebAssembly.Module(Uint8Array.from(bytes));
  return new WebAssembly.Instance(module, { host: { memory }, calls }).exports.main as HostFunction;
}
