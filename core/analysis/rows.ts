/** The rows of a study, and which of them are starts of one problem. */
import type { Dataset, FitSummary, ProblemRecord } from '../benchmark/results.ts';
import { stemOf } from '../checkpoint/identity.ts';

export interface Row {
  /** Unique in a study, and the same whenever it is rebuilt. */
  key: string;
  /** The dataset's label. */
  set: string;
  problem: ProblemRecord;
  family: Family;
  /** The number in "Misra1a, Start 2", or 1. */
  start: number;
}

/** One model and its data, from any number of starts. They share a lowest cost. */
export interface Family {
  key: string;
  set: string;
  name: string;
  rows: Row[];
}

const START = /, Start (\d+)(?=(?:, Dataset \d+)?\**$)/;
const fingerprints = new WeakMap<Float64Array, number>();

/** FNV-1a over the values' bits. */
function fingerprint(values: Float64Array): number {
  let hash = fingerprints.get(values);
  if (hash === undefined) {
    const words = new Int32Array(values.buffer, values.byteOffset, values.length * 2);
    hash = words.reduce((mixed, word) => Math.imul(mixed ^ word ^ (mixed >>> 15), 0x01000193), 0x811c9dc5);
    fingerprints.set(values, hash);
  }
  return hash;
}

/** A merge may put different problems under one name, so the data must agree too. */
function familyKey(set: string, name: string, { equation, x, y, e, bounds }: ProblemRecord): string {
  const limits = bounds && [bounds.lower, bounds.upper].map((side) => Array.from(side).join());
  return JSON.stringify([
    set,
    name,
    equation,
    [x, y, e].map((array) => array && fingerprint(array.values)),
    limits,
  ]);
}

/** A merge stars a problem for its start alone, as when two runs drew random starts from different seeds. */
function isOtherStart(starred: ProblemRecord, namesake: ProblemRecord): boolean {
  return (
    starred !== namesake &&
    String(starred.start) !== String(namesake.start) &&
    familyKey('', '', starred) === familyKey('', '', namesake)
  );
}

/** FitBenchmarking's order: by code point, ignoring case. */
export function sortedByText<Item>(items: Iterable<Item>, textOf: (item: Item) => string): Item[] {
  return Array.from(items, (item) => ({ item, text: textOf(item).toLowerCase() }))
    .sort((a, b) => (a.text < b.text ? -1 : Number(a.text > b.text)))
    .map(({ item }) => item);
}

function rowKey(set: string, problem: string): string {
  return JSON.stringify([set, problem]);
}

export function rowsOf({ label: set, problems }: Dataset<FitSummary>): Row[] {
  const families = new Map<string, Family>();
  const withPaddedStart = ({ name }: ProblemRecord): string =>
    name.replace(START, (_, start: string) => `, Start ${start.padStart(9, '0')}`);
  const byName = new Map(problems.map((problem) => [problem.name, problem]));
  return sortedByText(problems, withPaddedStart).map((problem) => {
    const namesake = byName.get(stemOf(problem.name));
    const name = (namesake && isOtherStart(problem, namesake) ? namesake : problem).name.replace(START, '');
    const key = familyKey(set, name, problem);
    const family = families.get(key) ?? { key, set, name, rows: [] };
    families.set(key, family);
    const start = Number(START.exec(problem.name)?.[1] ?? 1);
    const row = { key: rowKey(set, problem.name), set, problem, family, start };
    family.rows.push(row);
    return row;
  });
}

/** `3 params, 214 points` */
export function sizeOf({ start, y }: ProblemRecord): string {
  return `${start.length} params, ${y.shape[0] ?? y.values.length} points`;
}
