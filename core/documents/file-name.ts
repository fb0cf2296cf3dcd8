import { printable } from './markup.ts';

const LONGEST = 60;

/** Any text as one plain part of a path, valid on every system: `../x` becomes `_x`. */
export function safeFileName(text: string): string {
  const name = [...printable(text).normalize('NFC').trim()]
    .slice(0, LONGEST)
    .join('')
    .replace(/[<>:"/\\|?*\p{Cf}]+/gu, '_')
    .replace(/^\.+|[. ]+$/g, '');
  return name === '' || /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i.test(name) ? `_${name}` : name;
}

/** A lower-case name without spaces, as LaTeX's \includegraphics likes it. */
export function slug(text: string): string {
  return safeFileName(
    text
      .toLowerCase()
      .replace(/[^\p{L}\p{N}_]+/gu, '-')
      .replace(/^-|-$/g, ''),
  );
}

/** Hands out each name once, ignoring case as some file systems do. A second `a` is `a-2`. */
export function uniqueNames(reserved: readonly string[] = []): (name: string) => string {
  const taken = new Set(reserved.map((name) => name.toLowerCase()));
  return (name) => {
    let unique = name;
    for (let count = 2; taken.has(unique.toLowerCase()); count++) unique = `${name}-${count}`;
    taken.add(unique.toLowerCase());
    return unique;
  };
}
