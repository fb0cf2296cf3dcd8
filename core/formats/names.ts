import { InputError } from '../errors.ts';
import { didYouMean } from '../registry.ts';
import { quoted } from './text.ts';

/** The known name that the user means. Letter case counts only where two names differ in nothing else. */
export function findName<Name extends string>(name: string, names: readonly Name[], what: string): Name {
  const exact = names.filter((known) => known === name);
  const found = exact.length ? exact : names.filter((known) => known.toLowerCase() === name.toLowerCase());
  if (found.length === 1) return found[0];
  const hint = didYouMean(name, names) || ` Choose from: ${names.slice(0, 30).join(', ')}.`;
  throw new InputError(`There is no ${what} ${quoted(name)}.${hint}`);
}
