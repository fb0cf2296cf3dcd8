/** sin(x) and cos(x) together, from x = k·π/2 + r with |r| ≤ π/4 (Cody and Waite 1980). */
import { bits, f64x2 } from '../wasm/instructions.ts';
import { polynomial, ROUNDER, type Routine, withSignOf } from './routine.ts';

const { abs, less, mul, mulAdd, sub } = f64x2;

/** π/2 in parts. All but the last have 33 bits, so their products with k < 2²⁰ are exact. */
const HALF_PI = [
  1.57079632673412561417, 6.0771005063039659766e-11, 2.0222662487111664558e-21, 8.47842766036889956997e-32,
];
const LARGEST_REDUCED = 1.6e6;
/** (sin(r) - r) / r³ and (cos(r) - 1 + r²/2) / r⁴, in powers of r². They leave both within 2e-17. */
const SINE_REST = [
  -0.16666666666666666, 0.008333333333330946, -0.0001984126983675497, 2.755731610068303e-6,
  -2.5051131455427943e-8, 1.5918101230273893e-10,
];
const COSINE_REST = [
  0.041666666666666664, -0.0013888888888887395, 2.4801587298763433e-5, -2.7557317270560326e-7,
  2.0876146024689743e-9, -1.1382614868556182e-11,
];

export const sinCos: Routine = {
  arity: 1,
  results: [Math.sin, Math.cos],
  build(f, [x]) {
    const quadrant = f.keep(mulAdd(x, f.constant(2 / Math.PI), f.constant(ROUNDER)));
    const k = f.keep(sub(quadrant, f.constant(ROUNDER)));
    const r = f.keep(HALF_PI.reduce((rest, part) => mulAdd(k, f.constant(-part), rest), x));
    const square = f.keep(mul(r, r));
    const signBit = f.constant(-0);

    const sineRest = polynomial(f, square, SINE_REST);
    const sine = f.keep(withSignOf(f, r, mulAdd(sineRest, mul(square, r), r)));
    const cosineRest = polynomial(f, square, COSINE_REST);
    const cosine = f.keep(mulAdd(mulAdd(cosineRest, square, f.constant(-0.5)), square, f.constant(1)));

    const odd = bits.sub(f.constant(0n), bits.and(quadrant, f.constant(1n)));
    const swap = f.keep(bits.and(bits.xor(sine, cosine), odd));
    const sineSign = f.keep(bits.and(bits.shiftLeft(quadrant, 62), signBit));
    const cosineSign = bits.xor(sineSign, bits.shiftLeft(quadrant, 63));
    return {
      values: [bits.xor(bits.xor(sine, swap), sineSign), bits.xor(bits.xor(cosine, swap), cosineSign)],
      ordinary: less(abs(x), f.constant(LARGEST_REDUCED)),
    };
  },
};
