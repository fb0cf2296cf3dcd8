/** Settings given as one list per property. */
import { InputError } from '../../errors.ts';
import { changeParameter, type NamedChange, type Parameter } from '../../problem/parameters.ts';

/** An entry per parameter, or a list of entries per member of a combined model. */
type List<Entry> = readonly Entry[] | readonly (readonly Entry[])[];

export interface ParameterLists {
  values?: List<number>;
  /** A null is an open side. */
  bounds?: List<readonly [min: number | null, max: number | null]>;
  min?: List<number | null>;
  max?: List<number | null>;
  vary?: List<boolean>;
  exprs?: List<string | null>;
}

/** `chosen` names the parameters whose present value is the user's rather than a default. */
export function changesOfLists(
  parameters: readonly Parameter[],
  lists: ParameterLists,
  chosen: ReadonlySet<string>,
  warn: (text: string) => void,
): NamedChange[] {
  const entries = <Entry>(what: string, list: List<Entry> | undefined, width = 1): (Entry | undefined)[] => {
    const flat = (list as unknown[] | undefined)?.flat(2) as Entry[] | undefined;
    if (!flat || flat.length === parameters.length * width) return flat ?? [];
    const names = parameters.map(({ name }) => name).join(', ');
    throw new InputError(`"${what}" has ${flat.length / width} entries, but needs one for each of ${names}.`);
  };
  const pairs = entries('bounds', lists.bounds as List<number | null>, 2);
  const [values, vary] = [entries('values', lists.values), entries('vary', lists.vary)];
  const [min, max] = [entries('min', lists.min), entries('max', lists.max)];
  const exprs = entries('exprs', lists.exprs);
  return parameters.map((parameter, j) => {
    const [low, high] = lists.bounds ? pairs.slice(2 * j) : [min[j], max[j]];
    const expr = lists.exprs ? exprs[j] : parameter.expr;
    const change = { name: parameter.name, value: values[j], min: low, max: high, vary: vary[j], expr };
    const changed = changeParameter(parameter, change);
    const mustHoldValue = changed.expr === undefined && (!!lists.values || chosen.has(parameter.name));
    return { ...change, bounds: mendedBounds(changed, mustHoldValue, warn) };
  });
}

function mendedBounds(
  { name, value, min, max }: Parameter,
  mustHoldValue: boolean,
  warn: (text: string) => void,
): [number, number] {
  const [low, high] = [Math.min(min, max), Math.max(min, max)];
  if (min > max) warn(`The bounds of ${name} were reversed, and are now ${low} to ${high}.`);
  if (!mustHoldValue || (low <= value && value <= high)) return [low, high];
  warn(
    `The ${value < low ? 'lower' : 'upper'} bound of ${name} excluded its value, and was moved to ${value}.`,
  );
  return [Math.min(low, value), Math.max(high, value)];
}
