import { InputError } from '../../errors.ts';

/** One level of a nested array. */
export interface Axis {
  name: string;
  /** Any length will do if this is absent, so long as it is the same throughout and not 0. */
  length?: number;
}

function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && 'length' in value);
}

/** The lengths of a nested array of numbers. Throws an InputError that says where it departs from `axes`. */
export function checkShape(subject: string, value: unknown, axes: readonly Axis[]): number[] {
  const lengths = axes.map(({ length }) => length);
  const path: number[] = [];
  const fail = (found: string): never => {
    const shape = axes
      .map(({ name }, level) => (lengths[level] ? `${lengths[level]} ${name}` : name))
      .join(' × ');
    const place = path.length ? `element ${path.map((index) => `[${index}]`).join('')}` : 'it';
    throw new InputError(`${subject} must have the shape ${shape}, but ${place} ${found}.`);
  };
  const visit = (item: unknown, level: number): void => {
    if (level === axes.length) {
      if (typeof item !== 'number') fail(isList(item) ? 'is an array' : 'is not a number');
      return;
    }
    if (!isList(item)) return fail('is not an array');
    if (item.length === 0) fail('is empty');
    if (item.length !== (lengths[level] ??= item.length)) fail(`has length ${item.length}`);
    for (let index = 0; index < item.length; index++) {
      path.push(index);
      visit(item[index], level + 1);
      path.pop();
    }
  };
  visit(value, 0);
  return lengths.map((length) => length ?? 0);
}
