/** Values to JSON as Python reads it, with bare NaN and Infinity. */

/** A member of an object: its key, and its value as JSON text. */
export type Member = [key: string, json: string];

/** Always with a point or an exponent, so that Python reads a float. */
export function floatJson(value: number): string {
  if (Object.is(value, -0)) return '-0.0';
  return Number.isInteger(value) && Math.abs(value) < 1e21 ? `${value}.0` : String(value);
}

export function floatsJson(values: ArrayLike<number>): string {
  return `[${Array.from(values, floatJson).join(', ')}]`;
}

/** Typed arrays become lists, and undefined members are left out. */
export function toJson(value: unknown): string {
  if (typeof value === 'number') return Object.is(value, -0) ? '-0.0' : String(value);
  if (typeof value !== 'object' || value === null) return JSON.stringify(value ?? null);
  if (Array.isArray(value) || value instanceof Float64Array)
    return `[${Array.from(value, toJson).join(', ')}]`;
  const present = Object.entries(value).filter(([, member]) => member !== undefined);
  return `{${present.map(([key, member]) => memberJson([key, toJson(member)])).join(', ')}}`;
}

export function memberJson([key, json]: Member): string {
  return `${JSON.stringify(key)}: ${json}`;
}
