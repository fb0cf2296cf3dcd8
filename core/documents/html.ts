/** A document as one static page, which runs no script and loads nothing. */
import { drawFigure } from '../charts/draw.ts';
import { svgText } from '../charts/svg.ts';
import type { Block, ReportDocument } from './document.ts';
import { escapeMarkup } from './markup.ts';
import { styled, type TextCell, type TextTable } from './text-table.ts';

const STYLE = `
body { max-width: 760px; margin: 32px auto; padding: 0 16px; color: #1b212b; font: 14px/1.5 Inter, system-ui, sans-serif; }
h1 { margin: 0; font-size: 22px; } h2 { margin: 28px 0 8px; font-size: 16px; }
figure { margin: 16px 0; break-inside: avoid; } svg { max-width: 100%; height: auto; }
table { margin: 12px 0; border-collapse: collapse; font-variant-numeric: tabular-nums; }
th, td { padding: 3px 10px; border-bottom: 1px solid #dcdfe4; text-align: right; }
.name { text-align: left; } tbody th { font-weight: 500; }
dl { display: grid; grid-template-columns: max-content 1fr; gap: 2px 16px; } dd { margin: 0; overflow-wrap: anywhere; }
.note, dt, caption, figcaption { color: #565f6e; text-align: left; } .note, caption, figcaption { font-size: 13px; }`;

const lines = (text: string): string => text.split('\n').map(escapeMarkup).join('<br>');

function tableHtml({ caption, head, body, rowHeaders = 1 }: TextTable): string {
  const rowHtml = (row: TextCell[], isHead: boolean): string => {
    const cells = row.map(styled).map(({ text, bold, fill, ink }, c) => {
      const tag = text && (isHead || c < rowHeaders) ? 'th' : 'td';
      const look = [bold && 'font-weight:600', fill && `background:${fill}`, ink && `color:${ink}`]
        .filter(Boolean)
        .join(';');
      return `<${tag}${c < rowHeaders ? ' class="name"' : ''}${look && ` style="${escapeMarkup(look)}"`}>${lines(text)}</${tag}>`;
    });
    return `<tr>${cells.join('')}</tr>`;
  };
  const [top, rest] = [head.map((row) => rowHtml(row, true)), body.map((row) => rowHtml(row, false))];
  return `<table>${caption ? `<caption>${lines(caption)}</caption>` : ''}<thead>${top.join('')}</thead><tbody>${rest.join('\n')}</tbody></table>`;
}

function blockHtml(block: Block, place: number): string {
  switch (block.kind) {
    case 'heading':
      return `<h2>${lines(block.text)}</h2>`;
    case 'text':
      return `<p${block.note ? ' class="note"' : ''}>${block.lead ? `<strong>${lines(block.lead)}</strong> ` : ''}${lines(block.text)}</p>`;
    case 'facts':
      return `<dl>${block.facts.map(([name, value]) => `<dt>${lines(name)}</dt><dd>${lines(value)}</dd>`).join('')}</dl>`;
    case 'table':
      return tableHtml(block.table);
    case 'figure': {
      const { svg } = drawFigure(block.figure, { height: block.height, id: `figure-${place}` });
      return `<figure>${svgText(svg)}${block.caption ? `<figcaption>${lines(block.caption)}</figcaption>` : ''}</figure>`;
    }
  }
}

export function documentHtml({ title, subtitle, blocks }: ReportDocument): string {
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeMarkup(title)}</title>
<style>${STYLE}</style>
<main>
<h1>${lines(title)}</h1>
${subtitle ? `<p class="note">${lines(subtitle)}</p>` : ''}
${blocks.map(blockHtml).join('\n')}
</main>
</html>
`;
}
