/** The system's libgsl, through koffi. */
import koffi, { type LibraryHandle } from 'koffi';

/** The address of something in C. */
export type Pointer = bigint;

const NAMES: Partial<Record<NodeJS.Platform, (stem: string) => string[]>> = {
  darwin: (stem) =>
    ['', '/opt/homebrew/lib/', '/usr/local/lib/'].map((folder) => `${folder}lib${stem}.dylib`),
  win32: (stem) => [`${stem}.dll`, `lib${stem}.dll`, ...['28', '27', '0'].map((v) => `lib${stem}-${v}.dll`)],
};

function loadFirst(names: string[]): LibraryHandle | undefined {
  for (const name of names) {
    try {
      return koffi.load(name, { global: true, lazy: true });
    } catch {
      continue;
    }
  }
  return undefined;
}

function namesOf(stem: string): string[] {
  return (
    NAMES[process.platform]?.(stem) ??
    ['', '.29', '.28', '.27', '.25', '.23', '.0'].map((v) => `lib${stem}.so${v}`)
  );
}

const vectorType = koffi.struct({ size: 'size_t', stride: 'size_t', data: 'void *' });
const matrixType = koffi.struct({ rows: 'size_t', columns: 'size_t', stride: 'size_t', data: 'void *' });
const VECTOR_DATA = koffi.offsetof(vectorType, 'data');
const MATRIX_DATA = koffi.offsetof(matrixType, 'data');

export class Gsl {
  readonly #library: LibraryHandle;
  readonly #functions = new Map<string, ReturnType<LibraryHandle['func']>>();

  /** Throws if there is no libgsl. */
  constructor() {
    // Some builds leave the choice of a BLAS to the program.
    loadFirst(namesOf('gslcblas'));
    const library = loadFirst(process.env.FITBENCH_GSL ? [process.env.FITBENCH_GSL] : namesOf('gsl'));
    if (!library) throw new Error('libgsl was not found.');
    this.#library = library;
    // GSL's own handler aborts the process.
    this.call('void *gsl_set_error_handler_off()');
  }

  get version(): string {
    return koffi.decode(this.#library.symbol('gsl_version'), 'const char *');
  }

  /** Calls the function with this C prototype. */
  call<T = number>(prototype: string, ...args: unknown[]): T {
    const bound = this.#functions.get(prototype) ?? this.#library.func(prototype);
    this.#functions.set(prototype, bound);
    return bound(...args);
  }

  /** The value of an exported pointer, such as a solver's type. */
  pointer(name: string): Pointer {
    return koffi.decode(this.#library.symbol(name), 'void *');
  }
}

// Solvers hand over only vectors and matrices that they allocated, which are contiguous. They are copied, not
// viewed: Electron allows no ArrayBuffer over native memory.

export function readVector(vector: Pointer, size: number): Float64Array {
  return koffi.decode(koffi.decode(vector, VECTOR_DATA, 'void *'), 'double', size);
}

export function writeVector(vector: Pointer, values: Float64Array): void {
  koffi.encode(koffi.decode(vector, VECTOR_DATA, 'void *'), 'double', values, values.length);
}

/** `values` goes row by row. */
export function writeMatrix(matrix: Pointer, values: Float64Array): void {
  koffi.encode(koffi.decode(matrix, MATRIX_DATA, 'void *'), 'double', values, values.length);
}

/** The head of gsl_multifit_fdfsolver, which has no accessor for its last step. */
const solverType = koffi.struct({ type: 'void *', fdf: 'void *', x: 'void *', f: 'void *', dx: 'void *' });

export function lastStepOf(solver: Pointer): Pointer {
  return koffi.decode(solver, koffi.offsetof(solverType, 'dx'), 'void *');
}
