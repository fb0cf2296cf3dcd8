/** What a header's cells say. */

/** "Time (s)", "Time [s]" and "Time / s" are the name Time with the unit s; "<X>" is X. */
export function splitUnit(cell: string): { name: string; unit: string } {
  const text = cell.slice(0, 200).replace(/\s+/g, ' ');
  const bare = /^[<'](.*)[>']$/.exec(text)?.[1] ?? text;
  const match = /^(.+?) ?(?:\((.*)\)|\[(.*)\]| \/ (.*))$/.exec(bare) ?? /^([xyek])\/(.+)$/i.exec(bare);
  return match ? { name: match[1], unit: match[2] ?? match[3] ?? match[4] } : { name: bare, unit: '' };
}

export function foldName(name: string): string {
  return name.normalize('NFKC').trim().toLowerCase();
}

/** x, y, e or k, perhaps numbered. */
export function isRoleName(cell: string): boolean {
  return /^[xyek]\d*$/.test(foldName(splitUnit(cell).name));
}

const ERROR_WORD =
  /^(err|errs|errors?|yerr(or)?s?|dy|δy|ey|sy|di|idev|sd|sem?|std|stdev|stddev|stderr|unc|uncert\w*|sig|sigmas?|σ|σy|deviation|fehler|erreur|±)$/;

/** True for a name such as "err", "dy" or "Signal error", but not for the error of x. */
export function namesErrors(name: string, xName: string): boolean {
  const words = foldName(name.replace(/([a-z])([A-Z])/g, '$1 $2')).split(/[\s_.-]+/);
  if (words.includes('x') || (xName && words.includes(foldName(xName)))) return false;
  return (
    words.join('') === 'e' || ERROR_WORD.test(words.join('')) || words.some((word) => ERROR_WORD.test(word))
  );
}

const UNIT =
  /^(|-|[([].*[)\]]|a\.? ?u\.?|arb\b.*|counts?|cts|cps|deg\w*|rad|°.?|%|Å|min|h|sec|[fpnuµμmckMG]?(s|m|g|V|A|K|T|W|J|L|M|N|Hz|eV|Pa|mol))$/;

export function isUnit(cell: string): boolean {
  return cell.split(/[/·*]/).every((part) => UNIT.test(part.replace(/\^?-?\d$/, '').trim()));
}

/** True for words that read as a title rather than as one name per column. */
export function isProse(words: string[]): boolean {
  const common = /^(the|of|by|for|from|with|on|in|and|my|run|sample|file|results?|\w{4,}ed|\w+:|[\d-]+)$/i;
  return words.some((word) => common.test(word));
}
