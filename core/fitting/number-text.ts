/** Numbers for people to read. An error is never rounded to 0. */

/** At most `digits` significant digits, in exponent form when very large or small. */
export function numberText(value: number, digits = 6): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? 'NaN' : value > 0 ? 'inf' : '-inf';
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  return size !== 0 && (size < 1e-4 || size >= 1e7) ? rounded.toExponential() : String(rounded);
}

/** With a fixed number of decimals, unless that would hide the number. */
function decimalText(value: number, decimals: number): string {
  if (!Number.isFinite(value)) return numberText(value);
  const fixed = value.toFixed(decimals);
  return value !== 0 && Number(fixed) === 0 ? value.toExponential(Math.max(1, decimals)) : fixed;
}

const ERROR_DIGITS = 3;

/** Writes a value and its errors down to the same decimal place: that of the error's third digit. */
export function writerFor(error: number | null | undefined, decimals?: number): (value: number) => string {
  if (decimals !== undefined) return (value) => decimalText(value, decimals);
  if (!error || !Number.isFinite(error)) return (value) => numberText(value, 7);
  const place = Math.floor(Math.log10(error)) - ERROR_DIGITS + 1;
  return (value) => {
    if (!Number.isFinite(value) || value === 0) return numberText(value);
    const magnitude = Math.floor(Math.log10(Math.abs(value)));
    const digits = Math.min(16, Math.max(ERROR_DIGITS, magnitude - place + 1));
    if (magnitude < -4 || magnitude > 6) return value.toExponential(digits - 1);
    return value.toFixed(Math.max(0, digits - 1 - magnitude));
  };
}

export function percentText(probability: number): string {
  return `${Number((100 * probability).toFixed(probability > 0.9999 ? 6 : 2))}%`;
}

export function relativeText(error: number, value: number): string {
  const percent = Math.abs((100 * error) / value);
  return `${percent >= 0.01 && percent < 1e5 ? percent.toFixed(2) : numberText(percent, 2)}%`;
}
