import { InputError } from '../../errors.ts';
import { finiteNumber } from '../numbers.ts';
import { quoted } from '../text.ts';

/** Pieces such as "a=1" and "b = 2e-3". Empty ones are passed over. */
export function parseAssignments(pieces: string[]): Map<string, number> {
  const values = new Map<string, number>();
  for (const piece of pieces.filter((text) => text.trim())) {
    const [name, value, extra] = piece.split('=').map((side) => side.trim());
    if (!name || value === undefined || extra !== undefined) {
      throw new InputError(`"name=number", with a decimal point, is expected, not ${quoted(piece.trim())}.`);
    }
    if (values.has(name)) throw new InputError(`${quoted(name)} is given two values.`);
    values.set(name, finiteNumber(value));
  }
  return values;
}
