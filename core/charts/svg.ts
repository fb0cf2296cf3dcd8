/** SVG as a tree of plain values. Styles are attributes, since PDF and PNG renderers read no stylesheet. */
import { escapeMarkup } from '../documents/markup.ts';

type Attributes = Record<string, string | number | undefined>;

export interface SvgNode {
  tag: string;
  attributes: Attributes;
  children: (SvgNode | string)[];
}

export const FONT_SIZE = 12;

export function node(tag: string, attributes: Attributes, ...children: (SvgNode | string)[]): SvgNode {
  return { tag, attributes, children };
}

export function svgText(item: SvgNode | string): string {
  if (typeof item === 'string') return escapeMarkup(item);
  const attributes = Object.entries(item.attributes).map(([name, value]) =>
    value === undefined ? '' : ` ${name}="${escapeMarkup(String(value))}"`,
  );
  return `<${item.tag}${attributes.join('')}>${item.children.map(svgText).join('')}</${item.tag}>`;
}

/** A coordinate, to a tenth of a pixel. Renderers lose their way on very distant ones. */
export function px(value: number): number {
  return Math.round(Math.max(-1e5, Math.min(1e5, value)) * 10) / 10;
}

/** An estimate for Inter and its like, a little on the wide side: there is no DOM here to measure with. */
export function textWidth(text: string): number {
  let ems = 0;
  for (const letter of text) {
    if (/[ .,:;'|!ijlI]/.test(letter)) ems += 0.28;
    else if (/[-()[\]frt]/.test(letter)) ems += 0.41;
    else if (/[mwMW%]|[^\0-\u2e7f]/u.test(letter)) ems += 0.95;
    else ems += /[A-Z]/.test(letter) ? 0.7 : 0.61;
  }
  return ems * FONT_SIZE;
}

/** The text, with its middle left out if it is too wide: names differ at either end. */
export function shortened(text: string, width: number): string {
  const full = textWidth(text);
  if (full <= width) return text;
  const letters = [...text];
  const half = Math.max(1, Math.floor((letters.length * width) / full / 2) - 1);
  return `${letters.slice(0, half).join('')}…${letters.slice(-half).join('')}`;
}
