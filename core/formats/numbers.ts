import { InputError, type Place } from '../errors.ts';
import { quoted } from './text.ts';

const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eEdD][+-]?\d+)?$/;
/** Fortran drops the letter from an exponent of three digits: 1.234-105. */
const BARE_EXPONENT = /^([+-]?\d*\.\d+)([+-]\d{3})$/;
/** As East Asian keyboards type them. */
const FULL_WIDTH = /[０-９．＋－]/g;
const INFINITE = /^([+-]?)(?:inf|infinity|∞)$/i;

/** A number as people and programs write it, or undefined. Unlike `Number`, it refuses "", 0x10 and 0b1. */
export function parseNumber(text: string): number | undefined {
  const plain = text
    .trim()
    .replaceAll('−', '-')
    .replace(FULL_WIDTH, (character) => character.normalize('NFKC'));
  if (DECIMAL.test(plain)) return Number(plain.replace(/[dD]/, 'e'));
  const bare = BARE_EXPONENT.exec(plain);
  if (bare) return Number(`${bare[1]}e${bare[2]}`);
  const infinite = INFINITE.exec(plain);
  return infinite ? Number(`${infinite[1]}Infinity`) : undefined;
}

export function finiteNumber(text: string, place: Place = {}): number {
  const value = parseNumber(text);
  if (value !== undefined && Number.isFinite(value)) return value;
  throw new InputError(`A finite number is expected, not ${quoted(text.trim())}.`, place);
}

export function parseWhole(text: string): number {
  const value = parseNumber(text) ?? NaN;
  if (Number.isSafeInteger(value) && value >= 0) return value;
  throw new InputError(`A whole number is expected, not ${quoted(text.trim())}.`);
}
