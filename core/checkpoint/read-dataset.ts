import type { Dataset, FitResult, LeftOut, Origin, ProblemRecord } from '../benchmark/results.ts';
import { InputError } from '../errors.ts';
import { counted, quoted } from '../formats/text.ts';
import { deriveSeed } from '../random.ts';
import { costAtStart } from './derived.ts';
import type { JsonCursor } from './json/cursor.ts';
import type { Member } from './json/text.ts';
import { plainLabel } from './labels.ts';
import type { Scratch } from './packed/allocate.ts';
import { dropBorrowedCurves, readProblem } from './read-problem.ts';
import { readResult } from './read-result.ts';
import { readRecord } from './record.ts';
import { checked, datasetSchema, FORMAT_VERSION, OUR_KEY } from './schema.ts';

export function notACheckpoint(cause: string): InputError {
  return new InputError(`This is not a checkpoint: ${cause}.`);
}

/** Gathers one dataset. It can tell how far it came if the file breaks off. */
export class DatasetReader {
  readonly #cursor: JsonCursor;
  readonly #label: string;
  readonly #scratch: Scratch | undefined;
  readonly #problems = new Map<string, ProblemRecord>();
  readonly #results: { result: FitResult; offset: number; isOurs: boolean; multistart: boolean }[] = [];
  readonly #fields: Record<string, unknown> = Object.create(null);
  readonly #members: Member[] = [];

  constructor(cursor: JsonCursor, label: string, scratch?: Scratch) {
    this.#scratch = scratch;
    this.#cursor = cursor;
    this.#label = label;
  }

  get progress(): string {
    return `dataset ${quoted(this.#label)}, which breaks off after ${counted(this.#results.length, 'result')}`;
  }

  /** `fileName` names the origin of results that state none. */
  read(fileName: string, warn: (text: string) => void): Dataset {
    const offset = this.#cursor.at;
    this.#gather();
    const fields = this.#within(offset, '', () => checked(datasetSchema, this.#fields));
    const {
      version = FORMAT_VERSION,
      label,
      origins = [],
      incompatible = false,
      ...ours
    } = fields[OUR_KEY] ?? {};
    if (version > FORMAT_VERSION) {
      warn(
        `Dataset ${quoted(this.#label)} has format ${version}, of a newer Fitbench. Some details may be misread.`,
      );
    }
    dropBorrowedCurves([...this.#problems.values()]);
    this.#joinProblems();
    const results = this.#results.map(({ result }) => result);
    return {
      ...(fields[OUR_KEY] ? ours : { leftOut: leftOutOf(fields.unselected_minimizers) }),
      // The stored label is void once someone has renamed the dataset in the file.
      label: label !== undefined && this.#label.startsWith(plainLabel(label)) ? label : this.#label,
      problems: [...this.#problems.values()],
      results,
      origins: [...origins, ...adoptOrphans(results, origins, fileName, fields.config)],
      incompatible,
      verbatim: { members: this.#members },
    };
  }

  #gather(): void {
    const cursor = this.#cursor;
    const seen = new Set<string>();
    if (!['{', ''].includes(cursor.peek())) throw notACheckpoint(`${quoted(this.#label)} is no dataset`);
    cursor.eachMember((key) => {
      const first = cursor.peek();
      if (key === 'problems' && first === '{') cursor.eachMember((name) => this.#readProblem(name));
      else if (key === 'results' && first === '[') cursor.eachItem(() => this.#readResult());
      else return this.#keep(key);
      seen.add(key);
    });
    const missing = ['problems', 'results'].find((key) => !seen.has(key));
    if (missing) throw notACheckpoint(`${quoted(this.#label)} has no "${missing}"`);
  }

  #keep(key: string): void {
    const from = this.#cursor.at;
    this.#fields[key] = this.#cursor.value();
    if (key !== OUR_KEY) this.#members.push([key, this.#cursor.decoder.text(from, this.#cursor.at)]);
  }

  #readProblem(name: string): void {
    const record = readRecord(this.#cursor);
    this.#within(record.offset, `, problem ${quoted(name)}`, () => {
      const problem = readProblem(name, record);
      const earlier = this.#problems.get(name);
      if (earlier && earlier.verbatim?.text !== record.kept.text)
        throw new InputError('Two problems have this name.');
      this.#problems.set(name, problem);
    });
  }

  #readResult(): void {
    const record = readRecord(this.#cursor);
    const { offset, fields } = record;
    const result = this.#within(offset, `, result ${this.#results.length + 1}`, () =>
      readResult(record, this.#scratch),
    );
    this.#results.push({
      result,
      offset,
      isOurs: fields[OUR_KEY] !== undefined,
      multistart: fields.multistart === true,
    });
  }

  /** Last, since a tool that sorts or reverses keys may have put the results first. */
  #joinProblems(): void {
    const startingCosts = new Map<string, number>();
    this.#results.forEach(({ result, offset, isOurs, multistart }, k) => {
      const problem = this.#problems.get(result.problem);
      if (!problem)
        throw this.#fault(offset, `, result ${k + 1}`, `There is no problem ${quoted(result.problem)}.`);
      if (isOurs) return;
      if (multistart) problem.multistart = true;
      const key = `${result.cost}\n${problem.name}`;
      result.initialAccuracy = startingCosts.get(key) ?? costAtStart(problem, result.cost);
      startingCosts.set(key, result.initialAccuracy);
    });
  }

  #within<T>(offset: number, part: string, read: () => T): T {
    try {
      return read();
    } catch (error) {
      throw error instanceof InputError ? this.#fault(offset, part, error.reason) : error;
    }
  }

  #fault(offset: number, part: string, reason: string): InputError {
    const { line } = this.#cursor.placeOf(offset);
    return new InputError(`Dataset ${quoted(this.#label)}${part}: ${reason}`, { line });
  }
}

function leftOutOf(unselected: Record<string, string[]>): LeftOut[] | undefined {
  const reason = 'It does not suit the chosen algorithm types or cost function.';
  const leftOut = Object.entries(unselected).flatMap(([software, minimizers]) =>
    minimizers.map((minimizer) => ({ software, minimizer, reason })),
  );
  return leftOut.length > 0 ? leftOut : undefined;
}

/** Gives the results of no known origin the file as theirs. Its id comes from them, so a copy has the same. */
function adoptOrphans(results: FitResult[], origins: Origin[], name: string, config: object): Origin[] {
  const known = new Set<string | undefined>(origins.map(({ id }) => id));
  const orphans = results.filter(({ origin }) => !known.has(origin));
  if (orphans.length === 0) return [];
  const versions = Object.fromEntries(
    Object.entries(config)
      .filter(([key, value]) => key.endsWith('_version') && typeof value === 'string')
      .map(([key, value]) => [key.replace(/_version$/, ''), value]),
  );
  const digest = orphans.reduce(
    (hash, { minimizer, accuracy, runtimes }) => deriveSeed(hash, `${minimizer} ${accuracy} ${runtimes[0]}`),
    deriveSeed(orphans.length, JSON.stringify(versions)),
  );
  const id = `file-${digest.toString(16)}`;
  for (const result of orphans) result.origin = id;
  return [{ id, name, versions }];
}
