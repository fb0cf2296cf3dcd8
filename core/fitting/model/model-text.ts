/** A model as it is typed: a formula in which built-in models may stand as terms. */
import { InputError, located } from '../../errors.ts';
import { mathFunctions } from '../../expression/functions/index.ts';
import { canonicalFunctionName } from '../../expression/lower.ts';
import { builtInModels, findBuiltIn, parseBuiltIn } from '../../models/library/index.ts';
import { didYouMean } from '../../registry.ts';
import { joinMembers } from './combine.ts';
import { type FormulaOptions, modelOfDefinition, modelOfFormula } from './define.ts';
import { FitModel } from './fit-model.ts';
import type { Member } from './members.ts';

const LEFT_SIDE = /^\s*(?:y|f)\s*(?:\(\s*\w+\s*\))?\s*=(?!=)/;
/** A name, with brackets that are empty or hold x or options. */
const MENTION = /(?<![\p{L}\p{N}_.])([\p{L}_][\p{L}\p{N}_.]*)(\s*\(\s*(x|\w+\s*=(?!=)[^()]*|)\s*\))?/gu;
const PREFIX_OPTION = /(?:^|,)\s*prefix\s*=\s*['"]?([^,'"\s]*)['"]?\s*(?=,|$)/;
/** Beside x, these are likelier to be parameters. `constant()` is always the model. */
const EVERYDAY_WORDS = new Set([
  'constant',
  'linear',
  'quadratic',
  'step',
  'exponential',
  'sine',
  'fermi',
  'bose',
]);

interface Mention {
  model: FitModel;
  prefix?: string;
}

/**
 * Reads `a*exp(-x/t)`, `voigt`, `polynomial(degree=3)` or `gaussian(prefix=p_) + linear + c*x^2`.
 * Built-in models keep their parameters' names. Where two share a name, each gets its position, as in `center_0`.
 */
export function parseModel(text: string, options: FormulaOptions = {}): FitModel {
  const { predictors = ['x'], residual } = options;
  const body = text.replace(LEFT_SIDE, (side) => ' '.repeat(side.length));
  const hasPredictor = [...body.matchAll(MENTION)].some(
    ([, name, , inside]) => predictors.includes(name) || (inside === 'x' && isFunction(name)),
  );
  const mentions: Mention[] = [];
  const formula = body.replace(
    MENTION,
    (whole, name: string, _brackets, inside: string | undefined, at: number) => {
      const isCall = /^\s*[([]/.test(body.slice(at + whole.length));
      if (isCall || predictors.includes(name) || !meansBuiltIn(name, inside, hasPredictor)) return whole;
      mentions.push(
        located({ column: at + 1 }, () => readMention(name, inside === 'x' ? '' : (inside ?? ''))),
      );
      // Of the same length, so that the columns in messages hold.
      return keyOf(mentions.length - 1).padEnd(whole.length);
    },
  );
  if (mentions.length === 0) {
    refuseMistypedName(formula.trim(), predictors);
    return modelOfFormula(formula, options);
  }
  const [{ model: first, prefix }] = mentions;
  if (formula.trim() === keyOf(0) && !prefix)
    return new FitModel({ ...first.core, residual }, first.parameters);
  return joinMembers(membersOf(mentions), formula, { name: body.trim(), predictors, residual });
}

/** A name that nobody types. */
const keyOf = (position: number): string => `ǂ${position}`;

function isFunction(name: string): boolean {
  return !!mathFunctions.find(canonicalFunctionName(name));
}

function meansBuiltIn(name: string, inside: string | undefined, hasPredictor: boolean): boolean {
  if (inside?.includes('=')) return true;
  if (inside !== undefined) return !isFunction(name) && !!findBuiltIn(name);
  if (!hasPredictor) return !!findBuiltIn(name);
  return !!builtInModels.find(name) && !EVERYDAY_WORDS.has(name);
}

function readMention(name: string, settings: string): Mention {
  const prefix = PREFIX_OPTION.exec(settings)?.[1];
  if (prefix && !/^[\p{L}_][\p{L}\p{N}_]*$/u.test(prefix))
    throw new InputError(`"${prefix}" cannot begin a parameter's name.`);
  const { id } = findBuiltIn(name) ?? builtInModels.get(name);
  const definition = parseBuiltIn(`${id}(${settings.replace(PREFIX_OPTION, '').replace(/^\s*,/, '')})`);
  if (!definition) throw new InputError(`Write the options of ${id} as in polynomial(degree=3).`);
  return { model: modelOfDefinition(definition), prefix };
}

/** A lone word would otherwise be fitted as a constant. */
function refuseMistypedName(text: string, predictors: readonly string[]): void {
  if (!/^[A-Za-z][\w.]{3,}$/.test(text) || predictors.includes(text)) return;
  const ids = builtInModels.all().map(({ id }) => id);
  const hint =
    didYouMean(text, ids) ||
    didYouMean(
      text,
      ids.map((id) => id.replace(/^\w+\./, '')),
    );
  throw new InputError(
    `Unknown model "${text}".${hint} "fitbench list models" lists them; a formula needs x.`,
  );
}

function membersOf(mentions: readonly Mention[]): Map<string, Member> {
  const namesOf = ({ model, prefix = '' }: Mention): string[] =>
    model.parameters.map(({ name }) => prefix + name);
  return new Map(
    mentions.map((mention, i) => {
      const { model, prefix = '' } = mention;
      const others = mentions.filter((other) => other !== mention).flatMap(namesOf);
      const suffix = namesOf(mention).some((name) => others.includes(name)) ? `_${i}` : '';
      const label = prefix ? `${prefix.replace(/_$/, '')} (${model.name})` : model.name + suffix;
      return [keyOf(i), { label, model, rename: (name) => prefix + name + suffix }];
    }),
  );
}
