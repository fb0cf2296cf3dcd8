/** A SIF file's lines, cut at their fixed columns. */
import { InputError } from '../../errors.ts';
import { quoted } from '../text.ts';

export interface Card {
  line: number;
  section: string;
  code: string;
  a: string;
  b: string;
  /** The number that goes with b. */
  v: string;
  c: string;
  /** The number that goes with c. */
  w: string;
  /** In the ELEMENTS part: all from column 25. */
  expression: string;
}

export interface Deck {
  name: string;
  /** The comments that follow the name. */
  description: string;
  /** Up to the first ENDATA. */
  data: Card[];
  elements: Card[];
}

const SECTIONS = new Set([
  ...['VARIABLES', 'GROUPS', 'CONSTANTS', 'BOUNDS', 'START POINT', 'ELEMENT TYPE', 'ELEMENT USES'],
  ...['GROUP USES', 'OBJECT BOUND', 'TEMPORARIES', 'GLOBALS', 'INDIVIDUALS', 'ENDATA'],
]);

export function outsideSubset(what: string): InputError {
  return new InputError(`${what} is outside the part of SIF that Fitbench reads. This problem needs CUTEst.`);
}

export function readDeck(text: string): Deck {
  const deck: Deck = { name: '', description: '', data: [], elements: [] };
  const comments: string[] = [];
  let cards = deck.data;
  let section = '';
  text.split('\n').forEach((raw, at) => {
    const line = at + 1;
    if (!raw.trim()) return;
    if (raw.startsWith('*')) {
      if (section === 'NAME' && !cards.length) comments.push(raw.replace(/^[* ]+/, '').trim());
    } else if (/^\s/.test(raw)) cards.push(cardOf(raw.toUpperCase().split('$')[0].trimEnd(), line, section));
    else {
      const [first, second = ''] = raw.trim().split(/\s+/);
      const heading = `${first} ${second}`.trim().toUpperCase();
      section = /^(NAME|ELEMENTS)\b/.exec(heading)?.[0] ?? heading;
      if (section === 'NAME') deck.name = second;
      else if (section === 'ENDATA') cards = deck.elements;
      else if (section !== 'ELEMENTS' && !SECTIONS.has(section)) {
        throw outsideSubset(`The section ${quoted(heading)}`).within({ line });
      }
    }
  });
  if (section !== 'ENDATA') throw new InputError('The file does not end with ENDATA. It may be cut short.');
  const prose = comments.filter((comment) => comment && !/^problem ?:$/i.test(comment));
  const end = prose.findIndex((comment) => /^(classification|SIF input)/i.test(comment));
  deck.description = prose
    .slice(0, end < 0 ? undefined : end)
    .join(' ')
    .replace(/\s+/g, ' ');
  return deck;
}

function cardOf(text: string, line: number, section: string): Card {
  if (text.includes('\t')) throw new InputError('SIF has fixed columns, so use spaces, not tabs.', { line });
  const field = (first: number, last: number): string => text.slice(first - 1, last).trim();
  const code = field(2, 3);
  const expression = text.slice(24).trim();
  const card = { line, section, code, a: field(5, 14), b: field(15, 24), c: field(40, 49), w: field(50, 61) };
  // A number may run over its columns, in either direction, where nothing else follows the name.
  if (code === 'RE' || code === 'IE') {
    const [a, v = ''] = text.slice(3).trim().split(/ +/);
    return { ...card, a, v, b: '', c: '', w: '', expression };
  }
  return { ...card, v: field(25, 36), expression };
}
