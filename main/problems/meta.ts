export const META_FILE = 'META.txt';

export interface SetMeta {
  label: string;
  description: string;
}

/** The first line is the label, and the rest describes the set. */
export function parseMeta(text: string): SetMeta {
  const [label, ...rest] = text.trim().split('\n');
  // A label becomes the name of a folder in the report.
  return { label: label.trim().replace(/[/\\]/g, '_'), description: rest.join('\n').trim() };
}
