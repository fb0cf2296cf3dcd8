import { distance } from 'fastest-levenshtein';
import { InputError } from './errors.ts';

/** ` Did you mean "x"?` for the candidate nearest to a mistyped name, or nothing if none is near. */
export function didYouMean(name: string, candidates: Iterable<string>): string {
  let best = '';
  let bestDistance = Math.max(1, Math.floor(name.length / 3)) + 1;
  for (const candidate of candidates) {
    const apart = distance(name.toLowerCase(), candidate.toLowerCase());
    if (apart < bestDistance) [best, bestDistance] = [candidate, apart];
  }
  return best ? ` Did you mean "${best}"?` : '';
}

/** `kind` is what a key is called in the message, such as "option". */
export function refuseUnknownKeys(kind: string, given: object, known: readonly string[]): void {
  const unknown = Object.keys(given).find((key) => !known.includes(key));
  if (unknown === undefined) return;
  const hint = didYouMean(unknown, known) || ` Choose from: ${known.join(', ')}.`;
  throw new InputError(`Unknown ${kind} "${unknown}".${hint}`);
}

const MOST_NAMES_LISTED = 30;

/** The known entries of one kind, in the order that menus show them. */
export class Registry<Entry extends { readonly id: string }> {
  readonly #kind: string;
  readonly #entries = new Map<string, Entry>();

  constructor(kind: string, entries: readonly Entry[]) {
    this.#kind = kind;
    for (const entry of entries) this.add(entry);
  }

  add(entry: Entry): void {
    if (this.#entries.has(entry.id)) throw new InputError(`The ${this.#kind} "${entry.id}" already exists.`);
    this.#entries.set(entry.id, entry);
  }

  all(): Entry[] {
    return [...this.#entries.values()];
  }

  find(id: string): Entry | undefined {
    return this.#entries.get(id);
  }

  get(id: string): Entry {
    const entry = this.#entries.get(id);
    if (entry) return entry;
    const ids = [...this.#entries.keys()];
    const choices = ids.length <= MOST_NAMES_LISTED ? ` Choose from: ${ids.join(', ')}.` : '';
    throw new InputError(`Unknown ${this.#kind} "${id}".${didYouMean(id, ids) || choices}`);
  }
}
