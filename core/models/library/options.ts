import { InputError } from '../../errors.ts';
import { didYouMean } from '../../registry.ts';
import type { BuiltInModel, ModelOption, ModelOptions, OptionValue } from './entry.ts';

const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const BOOLEANS = new Map([
  ['true', true],
  ['1', true],
  ['false', false],
  ['0', false],
]);

/** NaN for all but a finite decimal number: `Number` alone reads "" as 0 and "0x10" as 16. */
function decimalOf(text: string): number {
  const value = DECIMAL.test(text.trim()) ? Number(text) : NaN;
  return Number.isFinite(value) ? value : NaN;
}

/** Every option of a model, with defaults filled in. Values may come as text. */
export function settleOptions(model: BuiltInModel, given: ModelOptions): ModelOptions {
  const names = model.options.map(({ name }) => name);
  const unknown = Object.keys(given).find((name) => !names.includes(name));
  if (unknown !== undefined) {
    const hint = didYouMean(unknown, names) || (names.length ? ` It has: ${names.join(', ')}.` : '');
    throw new InputError(`The model ${model.id} has no option "${unknown}".${hint}`);
  }
  return Object.fromEntries(
    model.options.map((option) => [
      option.name,
      readOption(model, option, given[option.name] ?? option.default),
    ]),
  );
}

function readOption(model: BuiltInModel, option: ModelOption, given: OptionValue): OptionValue {
  const text = String(given).trim();
  const refuse = (wanted: string): never => {
    throw new InputError(`The option ${option.name} of ${model.id} must be ${wanted}, not "${text}".`);
  };
  switch (option.type) {
    case 'choice':
      return (
        option.choices.find((choice) => choice.toLowerCase() === text.toLowerCase()) ??
        refuse(`one of ${option.choices.join(', ')}`)
      );
    case 'boolean':
      return BOOLEANS.get(text.toLowerCase()) ?? refuse('true or false');
    case 'numbers': {
      const values = (text.replace(/^[[(]|[\])]$/g, '').match(/[^\s,;]+/g) ?? []).map(decimalOf);
      return values.some(Number.isNaN) ? refuse('a list of numbers') : values;
    }
    default: {
      const { min = -Infinity, max = Infinity } = option;
      const value = decimalOf(text);
      if (value >= min && value <= max && (option.type === 'number' || Number.isInteger(value))) return value;
      const kind = option.type === 'number' ? 'a number' : 'a whole number';
      return refuse(Number.isFinite(max) ? `${kind} from ${min} to ${max}` : kind);
    }
  }
}
