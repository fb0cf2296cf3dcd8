/** The trimmed pieces of `text` between those separators that stand outside brackets and double quotes. */
export function splitOutsideBrackets(text: string, separator: string): string[] {
  const pieces: string[] = [];
  let [depth, from, inQuotes] = [0, 0, false];
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    if (character === '"') inQuotes = !inQuotes;
    else if (inQuotes) continue;
    else if ('([{'.includes(character)) depth++;
    else if (')]}'.includes(character)) depth--;
    else if (character === separator && depth === 0) {
      pieces.push(text.slice(from, at).trim());
      from = at + 1;
    }
  }
  return [...pieces, text.slice(from).trim()];
}
