import koffi, { type TypeObject } from 'koffi';
import type { Objective } from '../../../core/cost/objective.ts';
import { type Gsl, type Pointer, readVector, writeMatrix, writeVector } from './library.ts';

const pointers = (count: number): string[] => Array<string>(count).fill('void *');
const callbackType = (result: string, count: number): TypeObject =>
  koffi.pointer(koffi.proto(result, pointers(count)));

const CALLBACKS = {
  residuals: callbackType('int', 3),
  residualsAndJacobian: callbackType('int', 4),
  cost: callbackType('double', 2),
  gradient: callbackType('void', 3),
  costAndGradient: callbackType('void', 4),
};

/** gsl_multifit_function_fdf, gsl_multimin_function and gsl_multimin_function_fdf. */
const derivatives = { f: 'void *', df: 'void *', fdf: 'void *' };
const SQUARES = koffi.struct({
  ...derivatives,
  n: 'size_t',
  p: 'size_t',
  user: 'void *',
  nf: 'size_t',
  ndf: 'size_t',
});
const COST = koffi.struct({ f: 'void *', n: 'size_t', user: 'void *' });
const COST_WITH_GRADIENT = koffi.struct({ ...derivatives, n: 'size_t', user: 'void *' });

/** One objective in the forms that GSL takes, and the C memory and callbacks that one solve needs. */
export class GslSession {
  readonly gsl: Gsl;
  readonly #objective: Objective;
  readonly #cleanUps: (() => void)[] = [];

  constructor(gsl: Gsl, objective: Objective) {
    this.gsl = gsl;
    this.#objective = objective;
  }

  /** Calls `family`_alloc now, and `family`_free when the solve is over. */
  allocate(family: string, signature: string, ...args: unknown[]): Pointer {
    const pointer = this.gsl.call<Pointer | null>(`void *${family}_alloc(${signature})`, ...args);
    if (!pointer) throw new Error('GSL refused the problem. It needs at least as many points as parameters.');
    this.#cleanUps.push(() => this.gsl.call(`void ${family}_free(void *)`, pointer));
    return pointer;
  }

  vector(values: Float64Array): Pointer {
    const vector = this.allocate('gsl_vector', 'size_t', values.length);
    writeVector(vector, values);
    return vector;
  }

  read(vector: Pointer): Float64Array {
    return readVector(vector, this.#objective.parameterCount);
  }

  squares(): Pointer {
    const { residualCount: m, parameterCount: n } = this.#objective;
    const [residuals, byColumn, byRow] = [m, m * n, m * n].map((size) => new Float64Array(size));
    const f = (x: Pointer, _: unknown, out: Pointer): number => {
      this.#objective.residuals(this.read(x), residuals);
      writeVector(out, residuals);
      return 0;
    };
    const df = (x: Pointer, _: unknown, out: Pointer): number => {
      this.#objective.jacobian(this.read(x), byColumn);
      for (let i = 0; i < m; i++) for (let j = 0; j < n; j++) byRow[i * n + j] = byColumn[j * m + i];
      writeMatrix(out, byRow);
      return 0;
    };
    const fdf = (x: Pointer, _: unknown, r: Pointer, J: Pointer): number => f(x, _, r) + df(x, _, J);
    return this.#struct(SQUARES, {
      f: this.#callback(f, 'residuals'),
      df: this.#callback(df, 'residuals'),
      fdf: this.#callback(fdf, 'residualsAndJacobian'),
      ...{ n: m, p: n, nf: 0, ndf: 0 },
    });
  }

  cost(): Pointer {
    return this.#struct(COST, { f: this.#callback(this.#cost, 'cost'), n: this.#objective.parameterCount });
  }

  costWithGradient(): Pointer {
    const gradient = new Float64Array(this.#objective.parameterCount);
    const df = (x: Pointer, _: unknown, out: Pointer): void => {
      this.#objective.gradient(this.read(x), gradient);
      writeVector(out, gradient);
    };
    const fdf = (x: Pointer, _: unknown, cost: Pointer, out: Pointer): void => {
      koffi.encode(cost, 'double', this.#cost(x));
      df(x, _, out);
    };
    return this.#struct(COST_WITH_GRADIENT, {
      f: this.#callback(this.#cost, 'cost'),
      df: this.#callback(df, 'gradient'),
      fdf: this.#callback(fdf, 'costAndGradient'),
      n: gradient.length,
    });
  }

  close(): void {
    for (const cleanUp of this.#cleanUps.reverse()) cleanUp();
  }

  readonly #cost = (x: Pointer): number => this.#objective.cost(this.read(x));

  #callback(callback: (...args: never[]) => unknown, type: keyof typeof CALLBACKS): Pointer {
    const pointer = koffi.register(callback, CALLBACKS[type]);
    this.#cleanUps.push(() => koffi.unregister(pointer));
    return pointer;
  }

  #struct(type: TypeObject, fields: object): Pointer {
    const pointer = koffi.alloc(type, 1);
    koffi.encode(pointer, type, { user: null, ...fields });
    this.#cleanUps.push(() => koffi.free(pointer));
    return pointer;
  }
}
