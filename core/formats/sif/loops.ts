import { InputError } from '../../errors.ts';
import { LIMITS } from '../limits.ts';
import type { Card } from './cards.ts';
import type { Scope } from './scope.ts';

interface Loop {
  card: Card;
  body: (Card | Loop)[];
}

/** OD closes the innermost loop, and ND all of them. */
function nest(cards: Card[]): Loop['body'] {
  const open: Loop[] = [];
  const top: Loop['body'] = [];
  for (const card of cards) {
    const { body } = open.at(-1) ?? { body: top };
    if (open.length && open[0].card.section !== card.section) break;
    if (card.code === 'ND') open.length = 0;
    else if (card.code === 'OD') open.pop();
    else if (card.code !== 'DO') body.push(card);
    else {
      const loop = { card, body: [] };
      body.push(loop);
      if (open.push(loop) > LIMITS.nesting) {
        throw new InputError(`Loops nest deeper than ${LIMITS.nesting} levels.`, { line: card.line });
      }
    }
  }
  if (open.length) throw new InputError('This loop is never closed with ND.', { line: open[0].card.line });
  return top;
}

/** Calls `run` for each card, as often as its loops say, and places its faults on its line. */
export function runCards(cards: Card[], scope: Scope, run: (card: Card) => void): void {
  const program = nest(cards);
  let steps = 0;
  let line = 0;
  /** `outer` is how often the enclosing loops come here, so that too much work is refused before it is done. */
  const runBody = (body: Loop['body'], outer: number): void => {
    for (const item of body) {
      const card = 'body' in item ? item.card : item;
      line = card.line;
      if (!('body' in item)) {
        run(card);
        continue;
      }
      const [first, last] = [scope.integer(card.b), scope.integer(card.c)];
      const turns = Math.max(0, last - first + 1);
      steps += turns * (item.body.length + 1);
      if (!Number.isSafeInteger(first + turns) || Math.max(steps, outer * turns) > LIMITS.sifSteps) {
        throw new InputError(`The loops run over ${LIMITS.sifSteps} steps, which is the limit.`);
      }
      for (let index = first; index <= last; index++) {
        scope.integers.set(card.a, index);
        runBody(item.body, outer * turns);
      }
    }
  };
  try {
    runBody(program, 1);
  } catch (error) {
    throw error instanceof InputError ? error.within({ line }) : error;
  }
}
