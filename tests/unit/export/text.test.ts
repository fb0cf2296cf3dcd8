import { basename, win32 } from 'node:path';
import fc from 'fast-check';
import Papa from 'papaparse';
import { describe, expect, it } from 'vitest';
import { safeFileName, uniqueNames } from '../../../core/documents/file-name.ts';
import { documentHtml } from '../../../core/documents/html.ts';
import { tableCsv, tableLatex, tableMarkdown } from '../../../core/documents/text-table.ts';

const tableWith = (text: string) => ({ head: [['name', 'value']], body: [[text, -1.5e-7]] });

describe('text stays text', () => {
  it.each(['=1+1', '+A1', '-2+3', '@SUM(A1)', '\t=1', '  =1', '\n=1', '＝1', '=1\nmore'])(
    'in CSV, %j starts no formula',
    (text) => {
      const { data } = Papa.parse(tableCsv(tableWith(text)), { delimiter: ',', newline: '\n' });
      expect(data[1]).toEqual([`'${text}`, '-1.5e-7']);
    },
  );

  it('in CSV that is split at semicolons', () => {
    expect(tableCsv(tableWith('a;=1'))).toContain('"a;=1"');
  });

  it('in LaTeX', () => {
    expect(tableLatex(tableWith('[a]\\input{x} 5% & $_#^~ α'))).toContain(
      String.raw`{[}a{]}\textbackslash{}input\{x\} 5\% \& \$\_\#\textasciicircum{}\textasciitilde{} $\alpha$ & -1.5e-7 \\`,
    );
  });

  it('in Markdown', () => {
    expect(tableMarkdown(tableWith('a|b\n<img> ![c](d) *e*')).split('\n')[2]).toBe(
      String.raw`| a\|b<br>&#60;img&#62; \!\[c\](d) \*e\* | -1.5e-7 |`,
    );
  });

  it('in a static page', () => {
    const text = '<img src=x>';
    const html = documentHtml({
      title: text,
      blocks: [
        { kind: 'heading', text },
        { kind: 'text', lead: text, text },
        { kind: 'facts', facts: [[text, text]] },
        { kind: 'table', table: { ...tableWith(text), caption: text } },
      ],
    });
    expect(html).not.toContain('<img');
    expect(html.match(/&lt;img src=x&gt;/g)).toHaveLength(9);
  });

  it('in file names', () => {
    const pieces = fc.array(
      fc.constantFrom('.', '..', '/', '\\', ':', ' ', 'a', '\0', 'C:', 'con', '😀'.repeat(70)),
    );
    const property = fc.property(pieces, (parts) => {
      const name = safeFileName(parts.join(''));
      expect([basename(name), win32.basename(name)]).toEqual([name, name]);
      expect(name).not.toMatch(/^$|^\.|[. ]$|\0|^con(\.|$)/);
      expect(Buffer.byteLength(name)).toBeLessThan(250);
    });
    fc.assert(property, { seed: 1 });
    expect(['A', 'a', 'A', 'taken'].map(uniqueNames(['Taken']))).toEqual(['A', 'a-2', 'A-3', 'taken-2']);
  });
});
