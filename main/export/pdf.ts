/** A document as an A4 PDF with vector figures. It needs no browser, so the command line can make it too. */
import pdfMake from 'pdfmake';
import type { Content, ContentBase, ContentText } from 'pdfmake/interfaces.js';
import { figureSvg } from '../../core/charts/draw.ts';
import { THEMES } from '../../core/charts/style.ts';
import type { Block, ReportDocument } from '../../core/documents/document.ts';
import { VERSION } from '../environment.ts';
import { BOLD_FONT, REGULAR_FONT, reportAsset } from './assets.ts';
import { pdfTable } from './pdf-table.ts';

// In points.
const MARGIN = 50;
const TEXT_WIDTH = 595.28 - 2 * MARGIN;
const TALLEST_FIGURE = 660;
/** In pixels. Scaled to the text's width, it has labels of 8 points. */
const FIGURE_WIDTH = 740;
const { ink, muted } = THEMES.light;

function contentOf(block: Block): Content[] {
  switch (block.kind) {
    case 'heading':
      return [
        {
          text: block.text,
          bold: true,
          fontSize: 12,
          margin: [0, 12, 0, 5],
          headlineLevel: 1,
          outline: true,
        },
      ];
    case 'text': {
      const text = [{ text: block.lead ? `${block.lead} ` : '', bold: true }, block.text];
      return [{ text, margin: [0, 0, 0, 6], ...(block.note && { fontSize: 8, color: muted }) }];
    }
    case 'facts': {
      const body = block.facts.map(([name, value]) => [{ text: name, color: muted }, value]);
      const table = { widths: [110, TEXT_WIDTH - 120], body };
      return body.length > 0
        ? [{ table, layout: 'noBorders', fontSize: 8.5, lineHeight: 1, margin: [0, 0, 0, 10] }]
        : [];
    }
    case 'table':
      return pdfTable(block.table, TEXT_WIDTH);
    case 'figure': {
      const svg = figureSvg(block.figure, { width: FIGURE_WIDTH, height: block.height });
      const caption: Content = { text: block.caption ?? '', fontSize: 8, color: muted, margin: [0, 4, 0, 0] };
      return [
        {
          stack: [{ svg, fit: [TEXT_WIDTH, TALLEST_FIGURE] }, caption],
          unbreakable: true,
          margin: [0, 2, 0, 12],
        },
      ];
    }
  }
}

/** A heading joins a figure or short table after it, which may have to move to the next page. */
function withHeadingsKept(contents: Content[]): Content[] {
  const has = (content: Content | undefined, key: 'headlineLevel' | 'unbreakable'): boolean =>
    Boolean((content as ContentBase | undefined)?.[key]);
  const joins = (place: number): boolean =>
    has(contents[place], 'headlineLevel') && has(contents[place + 1], 'unbreakable');
  return contents.flatMap((content, place): Content[] => {
    if (joins(place))
      return [
        {
          stack: [{ ...(content as ContentText), headlineLevel: 2 }, contents[place + 1]],
          unbreakable: true,
        },
      ];
    return joins(place - 1) ? [] : [content];
  });
}

export async function documentPdf({ title, subtitle = '', blocks }: ReportDocument): Promise<Uint8Array> {
  const [normal, bold] = [REGULAR_FONT, BOLD_FONT].map(reportAsset);
  pdfMake.setFonts({ Inter: { normal, bold } });
  pdfMake.setUrlAccessPolicy(() => false);
  pdfMake.setLocalAccessPolicy((path) => path === normal || path === bold);
  const pdf = pdfMake.createPdf({
    info: { title, creator: `Fitbench ${VERSION}` },
    language: 'en',
    pageSize: 'A4',
    pageMargins: MARGIN,
    defaultStyle: { font: 'Inter', fontSize: 9.5, lineHeight: 1.15, color: ink },
    footer: (page, pages) => ({
      text: `Fitbench ${VERSION} · ${page} of ${pages}`,
      alignment: 'center',
      fontSize: 8,
      color: muted,
      margin: [0, 16, 0, 0],
    }),
    content: [
      { text: title, bold: true, fontSize: 17 },
      { text: subtitle, color: muted },
      ...withHeadingsKept(blocks.flatMap(contentOf)),
    ],
    // Any other heading needs room for a few lines below it.
    pageBreakBefore: ({ headlineLevel, startPosition }) =>
      headlineLevel === 1 && startPosition.verticalRatio > 0.8,
  });
  return new Uint8Array(await pdf.getBuffer());
}
