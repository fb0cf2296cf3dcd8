/** Results go to standard output; progress and warnings to standard error. */
import { once } from 'node:events';

/** Text from files must not drive the terminal. */
function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n\t]/gu, '\uFFFD');
}

export function print(text = ''): void {
  process.stdout.write(`${printable(text)}\n`);
}

export function warn(text: string): void {
  process.stderr.write(`${printable(text)}\n`);
}

/** One JSON value, with non-finite numbers as null and typed arrays as lists. */
export function printJson(value: unknown): void {
  const listed = (_: string, item: unknown): unknown =>
    item instanceof Float64Array ? Array.from(item) : item;
  process.stdout.write(`${JSON.stringify(value, listed)}\n`);
}

/** For output too long to build as one string. */
export async function printChunks(chunks: Iterable<string>): Promise<void> {
  for (const chunk of chunks) {
    // The stream's own listener reports a failure.
    if (!process.stdout.write(chunk) && !(await once(process.stdout, 'drain').catch(() => false))) return;
  }
}

/** Aligned columns, the first row being the header. Columns of numbers are aligned on the right. */
export function printTable(rows: (string | number)[][]): void {
  const columns = rows[0].map((_, k) => ({
    width: rows.reduce((widest, row) => Math.max(widest, String(row[k]).length), 0),
    numeric: rows.slice(1).every((row) => /^-?[\d.]|^$/.test(String(row[k]))),
  }));
  for (const row of rows) {
    const cells = columns.map(({ width, numeric }, k) =>
      String(row[k])[numeric ? 'padStart' : 'padEnd'](width),
    );
    print(cells.join('  ').trimEnd());
  }
}

/** Broken at spaces, to suit the terminal. */
export function wrapped(paragraph: string): string {
  const width = Math.min(process.stdout.columns || 100, 100) - 1;
  return paragraph.replace(new RegExp(`(.{1,${width}})(?: +|$)`, 'g'), '$1\n').trimEnd();
}
