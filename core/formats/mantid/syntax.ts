/** Mantid's function strings, read into a tree. What the names mean is left to the caller. */
import { InputError } from '../../errors.ts';
import { splitOutsideBrackets } from '../brackets.ts';

import { checkFunctionText, settingsOf } from '../function-text.ts';
import { quoted } from '../text.ts';

/** Ties and constraints, whose names are relative to the node that holds them. */
interface Rules {
  ties: string[];
  constraints: string[];
}

export interface Single extends Rules {
  name: string;
  settings: [key: string, value: string][];
}

export interface Group extends Rules {
  operator: '+' | '*';
  members: FunctionNode[];
}

export type FunctionNode = Single | Group;

const OPERATORS = new Map<string, Group['operator']>([
  ['CompositeFunction', '+'],
  ['ProductFunction', '*'],
]);

export function parseFunctionString(text: string): FunctionNode {
  checkFunctionText(text);
  return readNode(text);
}

const isBracketed = (text: string): boolean => text.startsWith('(') && text.endsWith(')');
const isRule = (key: string): key is keyof Rules => key === 'ties' || key === 'constraints';

/** Moves the ties and constraints among some settings into `rules`, and returns the others. */
function takeRules(settings: [string, string][], rules: Rules): [string, string][] {
  return settings.filter(([key, value]) => {
    if (!isRule(key)) return true;
    rules[key] = rules[key].concat(
      splitOutsideBrackets(isBracketed(value) ? value.slice(1, -1) : value, ',').filter(Boolean),
    );
    return false;
  });
}

function readNode(text: string): FunctionNode {
  const group: Group = { operator: '+', members: [], ties: [], constraints: [] };
  const pieces = splitOutsideBrackets(text, ';').filter(Boolean);
  let declared = false;
  for (const [position, piece] of pieces.entries()) {
    if (isBracketed(piece)) {
      group.members.push(readNode(piece.slice(1, -1)));
      continue;
    }
    const settings = settingsOf(piece);
    const [key, value] = settings[0] ?? ['', ''];
    if (key === 'name') {
      const rules: Rules = { ties: [], constraints: [] };
      const own = takeRules(settings.slice(1), rules);
      group.members.push({ name: value, settings: own, ...rules });
      continue;
    }
    if (key === 'composite' && position === 0) {
      group.operator = operatorOf(value);
      declared = true;
      settings.shift();
    }
    const stray = takeRules(settings, group).find(([other]) => other !== 'NumDeriv');
    if (stray) throw new InputError(`A function begins with "name=", not with ${quoted(stray[0])}.`);
  }
  if (group.members.length === 0)
    throw new InputError('The function names nothing to fit. Write name=Gaussian, for example.');
  const [only] = group.members;
  if (declared || group.members.length > 1) return group;
  // Rules after a lone function may name its parameters bare, or as those of a group's first member.
  if ([...group.ties, ...group.constraints].some((rule) => /\bf0\./.test(rule)) && 'name' in only)
    return group;
  return {
    ...only,
    ties: only.ties.concat(group.ties),
    constraints: only.constraints.concat(group.constraints),
  };
}

function operatorOf(kind: string): Group['operator'] {
  const operator = OPERATORS.get(kind);
  if (operator) return operator;
  throw new InputError(
    `composite=${kind} needs Mantid itself. Fitbench has ${[...OPERATORS.keys()].join(' and ')}.`,
  );
}
