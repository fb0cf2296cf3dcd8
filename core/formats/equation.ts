import { InputError } from '../errors.ts';
import { latexOf } from '../expression/latex.ts';

/** Longer formulas make a line that nobody can read. */
const LONGEST_TYPESET = 600;

/** `left = formula` in LaTeX, if it is short enough to show. */
export function typeset(formula: string, left = 'y'): string | undefined {
  return formula.length > LONGEST_TYPESET ? undefined : `${latexOf(left)} = ${latexOf(formula)}`;
}

/** Places a formula's faults on its line of the file. Their columns count within the formula, so say that. */
export function inFormula<T>(line: number | undefined, read: () => T): T {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof InputError) || error.place.file || error.place.line) throw error;
    const { column } = error.place;
    throw new InputError(column ? `${error.reason} (Character ${column} of the formula.)` : error.reason, {
      line,
    });
  }
}
