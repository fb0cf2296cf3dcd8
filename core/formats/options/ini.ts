/**
 * The syntax of Python's configparser. JavaScript's INI libraries read another dialect, without the
 * indented continuation lines that hold every list of an options file.
 */
import { InputError } from '../../errors.ts';
import { quoted } from '../text.ts';

export interface IniEntry {
  /** In upper case. */
  section: string;
  sectionLine: number;
  /** In lower case. */
  key: string;
  line: number;
  /** The value's lines that are not blank. */
  values: { text: string; line: number }[];
}

export function parseIni(text: string): IniEntry[] {
  const entries = new Map<string, IniEntry>();
  let heading: Pick<IniEntry, 'section' | 'sectionLine'> | undefined;
  let current: { entry: IniEntry; indent: number } | undefined;
  text.split('\n').forEach((raw, at) => {
    const [content, line] = [raw.trim(), at + 1];
    const indent = raw.length - raw.trimStart().length;
    if (!content || /^[#;]/.test(content)) return;
    const section = /^\[ *(\w+) *\](?:\s*[#;].*)?$/.exec(content)?.[1];
    const split = content.search(/[=:]/);
    if (section) [heading, current] = [{ section: section.toUpperCase(), sectionLine: line }, undefined];
    else if (current && indent > current.indent) current.entry.values.push({ text: content, line });
    else if (!heading) throw new InputError('A [SECTION] is expected first, such as [FITTING].', { line });
    else if (split < 1) {
      throw new InputError(
        `"key: value" is expected, not ${quoted(content)}. Indent the further items of a list.`,
        { line },
      );
    } else {
      const key = content.slice(0, split).trim().toLowerCase();
      const earlier = entries.get(`${heading.section} ${key}`);
      if (earlier) throw new InputError(`${quoted(key)} was already set on line ${earlier.line}.`, { line });
      const value = content.slice(split + 1).trim();
      current = { entry: { ...heading, key, line, values: value ? [{ text: value, line }] : [] }, indent };
      entries.set(`${heading.section} ${key}`, current.entry);
    }
  });
  return [...entries.values()];
}

/** Sections with nothing in them are left out. */
export function formatIni(entries: { section: string; key: string; values: string[] }[]): string {
  const blocks = [...Map.groupBy(entries, ({ section }) => section)].map(([section, own]) => {
    const lines = own.map(({ key, values }) => `${key}: ${values.join(`\n${' '.repeat(key.length + 2)}`)}`);
    return `[${section}]\n${lines.join('\n')}\n`;
  });
  return blocks.join('\n');
}
