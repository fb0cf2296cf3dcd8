/** What a SIF file's data part declares: variables, groups, and the elements that the groups add up. */
import { InputError } from '../../errors.ts';
import { checkCount, LIMITS } from '../limits.ts';
import { finiteNumber } from '../numbers.ts';
import { quoted } from '../text.ts';
import { type Card, outsideSubset } from './cards.ts';
import { runCards } from './loops.ts';
import { commonPoint, constant, getOrMake, known, type Real, Scope } from './scope.ts';

/** An element's type and the formulas that its names stand for. Each exists once, so like elements share one. */
export interface Form {
  type: string;
  values: ReadonlyMap<string, string>;
  /** The forms that have one binding more, by its name and formula. */
  longer: Map<string, Map<string, Form>>;
}

export interface Element {
  form: Form;
  /** The data point that it depends on, if any. */
  point?: number;
}

function bind(element: Element, name: string, { text, point }: Real): void {
  const { type, values, longer } = element.form;
  if (values.size > LIMITS.sifElementNames) throw new InputError('This element has too many variables.');
  const byFormula = getOrMake(longer, name, () => new Map<string, Form>());
  element.form = getOrMake(byFormula, text, () => ({
    type,
    values: new Map(values).set(name, text),
    longer: new Map(),
  }));
  element.point = commonPoint(element.point, point);
}

export interface Group {
  name: string;
  /** Each is a weight times a variable or an element. */
  terms: { weight: Real; of: Real | Element }[];
  constant?: Real;
}

const DEFAULT = "'DEFAULT'";
const ONE = constant(1);

/** By code, the limits that it sets; null stands for the card's number. */
const BOUND_CODES: [RegExp, { lower?: number | null; upper?: number | null }][] = [
  [/^(LO|[XZ]L)$/, { lower: null }],
  [/^(UP|[XZ]U)$/, { upper: null }],
  [/^(FR|XR)$/, { lower: -Infinity, upper: Infinity }],
  [/^(MI|XM)$/, { lower: -Infinity }],
  [/^(PL|XP)$/, { upper: Infinity }],
];

export class Structure {
  readonly scope = new Scope();
  /** Each as its name in the formula: f0, f1… */
  readonly variables = new Map<string, Real>();
  readonly groups = new Map<string, Group>();
  /** By variable, or under DEFAULT. */
  readonly #settings = {
    lower: new Map([[DEFAULT, 0]]),
    upper: new Map([[DEFAULT, Infinity]]),
    start: new Map([[DEFAULT, 0]]),
  };
  readonly #elements = new Map<string, Element>();
  readonly #bareForms = new Map<string, Form>();
  /** By section, the first set of values that it names. Only that one counts. */
  readonly #firstSets = new Map<string, string>();

  constructor(cards: Card[]) {
    runCards(cards, this.scope, (card) => this.#run(card));
  }

  /** One number for each variable. */
  setting(which: 'lower' | 'upper' | 'start'): number[] {
    const values = this.#settings[which];
    return [...this.variables.keys()].map((name) => values.get(name) ?? known(values, DEFAULT, 'default'));
  }

  #run(card: Card): void {
    const { code, section } = card;
    if (code.length === 2 && 'IRA'.includes(code[0]) && code !== 'IV') return this.scope.assign(card);
    switch (section) {
      case 'ELEMENT USES':
        return this.#useElement(card);
      case 'GROUP USES':
        expectCode(card, /^[XZ]?E$/);
        return this.#addTerms(
          known(this.groups, this.#name(card, card.a), 'group'),
          card,
          this.#elements,
          'element',
        );
      case 'VARIABLES':
        return this.#declareVariable(card);
      case 'GROUPS':
        return this.#declareGroup(card);
      case 'CONSTANTS':
        expectCode(card, /^[XZ]?$/);
        for (const [name, value] of this.#pairsOfFirstSet(card))
          known(this.groups, name, 'group').constant = value;
        return;
      case 'BOUNDS':
        return this.#bound(card);
      case 'START POINT':
        expectCode(card, /^[XZ]?V?$/);
        for (const [name, value] of this.#pairsOfFirstSet(card)) this.#set('start', name, value.value);
        return;
      case 'ELEMENT TYPE':
        return expectCode(card, /^E[VP]$/);
      default:
        if (section !== 'OBJECT BOUND') throw outsideSubset(`The code ${quoted(code)} here`);
    }
  }

  #name({ code }: Card, name: string): string {
    return code[0] === 'X' || code[0] === 'Z' ? this.scope.expand(name) : name;
  }

  /** A card's names with their numbers: b with the real c under a Z code, else b with v and c with w. */
  #pairs(card: Card, blank?: Real): [string, Real][] {
    const { code, b, c, v, w } = card;
    if (!b) return [];
    if (code[0] === 'Z') return [[this.scope.expand(b), this.scope.real(this.scope.expand(c))]];
    const pair = (name: string, number: string): [string, Real] => [
      this.#name(card, name),
      !number && blank ? blank : constant(finiteNumber(number)),
    ];
    return c ? [pair(b, v), pair(c, w)] : [pair(b, v)];
  }

  #pairsOfFirstSet(card: Card, blank?: Real): [string, Real][] {
    if (!this.#firstSets.has(card.section)) this.#firstSets.set(card.section, card.a);
    return this.#firstSets.get(card.section) === card.a ? this.#pairs(card, blank) : [];
  }

  #declareVariable(card: Card): void {
    expectCode(card, /^X?$/);
    if (card.b) throw outsideSubset('A variable with a scale or a group');
    const name = this.#name(card, card.a);
    if (!this.variables.has(name)) this.variables.set(name, { text: `f${this.variables.size}` });
    checkCount(this.variables.size, 'parameters');
  }

  #declareGroup(card: Card): void {
    expectCode(card, /^[XZ]?E$/);
    const name = this.#name(card, card.a);
    const group = this.groups.get(name) ?? { name, terms: [] };
    this.groups.set(name, group);
    if (card.b === "'SCALE'") throw outsideSubset('A scaled group');
    this.#addTerms(group, card, this.variables, 'variable');
  }

  #addTerms(group: Group, card: Card, from: ReadonlyMap<string, Real | Element>, what: string): void {
    for (const [name, weight] of this.#pairs(card, what === 'element' ? ONE : undefined)) {
      group.terms.push({ weight, of: known(from, name, what) });
    }
  }

  #useElement(card: Card): void {
    const { code, a, b, c } = card;
    const name = this.#name(card, a);
    if (code === 'XT' || code === 'T') {
      const form = getOrMake(this.#bareForms, b, () => ({ type: b, values: new Map(), longer: new Map() }));
      this.#elements.set(name, { form, point: undefined });
      return;
    }
    const element = known(this.#elements, name, 'element');
    if (code === 'ZV' || code === 'V')
      return bind(element, b, known(this.variables, this.#name(card, c), 'variable'));
    expectCode(card, /^[XZ]?P$/);
    for (const [slot, value] of this.#pairs(card)) bind(element, slot, value);
  }

  #bound(card: Card): void {
    const limits = BOUND_CODES.find(([pattern]) => pattern.test(card.code))?.[1];
    if (!limits) throw outsideSubset(`The bound ${quoted(card.code)}`);
    const needsNumber = limits.lower === null || limits.upper === null;
    for (const [name, { value }] of this.#pairsOfFirstSet(card, needsNumber ? undefined : ONE)) {
      for (const side of ['lower', 'upper'] as const) {
        if (limits[side] !== undefined) this.#set(side, name, limits[side] ?? value);
      }
    }
  }

  #set(which: 'lower' | 'upper' | 'start', name: string, value: number | undefined): void {
    if (name !== DEFAULT) known(this.variables, name, 'variable');
    if (value === undefined) throw new InputError('A start or a bound cannot be taken from the data.');
    // SIF's convention for an open side.
    this.#settings[which].set(name, which !== 'start' && Math.abs(value) >= 1e20 ? value * Infinity : value);
  }
}

function expectCode({ code, section }: Card, allowed: RegExp): void {
  if (!allowed.test(code)) throw outsideSubset(`The code ${quoted(code)} under ${section}`);
}
