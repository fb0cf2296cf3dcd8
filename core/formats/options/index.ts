/** FitBenchmarking's options files (.ini), with a [FITBENCH] section for the options that it lacks. */
import {
  OUR_SOFTWARE,
  outputOptionsSchema,
  type RunOptions,
  type RunOptionsInput,
  runOptionsSchema,
} from '../../benchmark/options.ts';
import { InputError, located } from '../../errors.ts';
import { didYouMean } from '../../registry.ts';
import { checkSize, LIMITS } from '../limits.ts';
import { findName } from '../names.ts';
import type { SourceFile } from '../problem-format.ts';
import { decodeText, quoted } from '../text.ts';
import { DERIVATIVES, readMethods, VARIANTS, writeMethods } from './derivatives.ts';
import { formatIni, type IniEntry, parseIni } from './ini.ts';
import { type FlatOptions, type Key, KEYS } from './keys.ts';
import { type Codec, freeText, listOf, yesOrNo } from './values.ts';

export interface OptionsFile {
  options: RunOptionsInput;
  resultsDir?: string;
  checkpointFilename?: string;
  progressBar?: boolean;
  resultsBrowser?: boolean;
  /** What was assumed, and which keys have no effect here. */
  notes: string[];
}

const FITBENCHMARKING_COST = 'weighted_nlls';

const FITBENCHMARKING_SOFTWARE = [
  ...['bumps', 'ceres', 'dfo', 'galahad', 'gofit', 'gradient_free', 'gsl', 'horace', 'levmar', 'lmfit'],
  ...['mantid', 'matlab', 'matlab_curve', 'matlab_opt', 'matlab_stats', 'minuit', 'paramonte', 'nlopt'],
  ...['ralfit', 'scipy', 'scipy_ls', 'scipy_leastsq', 'scipy_go', 'theseus'],
];

const inSection = (section: string, keys: Iterable<string>): { section: string; key: string }[] =>
  [...keys].map((key) => ({ section, key }));

/** These set FitBenchmarking's log file and its Dash server, neither of which we have. */
const WITHOUT_EFFECT = [
  ...inSection('OUTPUT', ['run_dash']),
  ...inSection('LOGGING', ['file_name', 'append', 'level', 'external_output']),
  ...inSection('DASH', ['port', 'ip_address']),
];

const KNOWN = [
  ...KEYS,
  ...DERIVATIVES.flatMap(({ key, section }) => [
    { section: 'FITTING', key },
    ...inSection(section, VARIANTS.keys()),
  ]),
  ...inSection('OUTPUT', ['results_dir', 'checkpoint_filename', 'pbar', 'results_browser']),
  ...inSection('MINIMIZERS', [OUR_SOFTWARE, ...FITBENCHMARKING_SOFTWARE]),
  ...WITHOUT_EFFECT,
];

export async function readOptions({ path, bytes }: SourceFile): Promise<OptionsFile> {
  try {
    checkSize(bytes.length, LIMITS.optionsFileBytes);
    const { text, notes } = await decodeText(bytes);
    return optionsOf(parseIni(text), notes);
  } catch (error) {
    throw error instanceof InputError ? error.within({ file: path }) : error;
  }
}

function optionsOf(all: IniEntry[], notes: string[]): OptionsFile {
  const entries = all.filter(({ values }) => values.length > 0);
  const find = (section: string, key: string): IniEntry | undefined =>
    entries.find((entry) => entry.section === section && entry.key === key);
  const read = <T>(entry: IniEntry | undefined, codec: Codec<T>): T | undefined =>
    entry && located({ line: entry.line }, () => codec.read(entry));

  const output: Record<string, unknown> = {};
  const given: Record<string, unknown> = { costs: [FITBENCHMARKING_COST], output };
  for (const key of KEYS) {
    const entry = find(key.section, key.key);
    if (entry)
      (isOutput(key.option) ? output : given)[key.option] = checked(key, read(entry, key.codec), entry.line);
  }
  const options = given as RunOptionsInput;
  for (const entry of all) checkKnown(entry, options.software ?? []);
  for (const derivative of DERIVATIVES) {
    const methods = readMethods(derivative, entries, notes);
    if (methods?.length) options[derivative.option] = methods;
  }
  const lists = entries.filter(({ section }) => section === 'MINIMIZERS');
  if (lists.length)
    options.minimizers = Object.fromEntries(lists.map((entry) => [entry.key, listOf(String).read(entry)]));

  if (!options.software) {
    notes.push(
      "The file names no software, so Fitbench's own minimizers run. FitBenchmarking would run scipy and scipy_ls.",
    );
  }
  const idle = WITHOUT_EFFECT.filter(({ section, key }) => find(section, key)).map(({ key }) => key);
  if (idle.length) notes.push(`These have no effect in Fitbench: ${idle.join(', ')}.`);
  return {
    options,
    resultsDir: read(find('OUTPUT', 'results_dir'), freeText),
    checkpointFilename: read(find('OUTPUT', 'checkpoint_filename'), freeText),
    progressBar: read(find('OUTPUT', 'pbar'), yesOrNo),
    resultsBrowser: read(find('OUTPUT', 'results_browser'), yesOrNo),
    notes,
  };
}

function isOutput(option: string): option is keyof typeof outputOptionsSchema.shape {
  return option in outputOptionsSchema.shape;
}

function checked({ key, option }: Key, value: unknown, line: number): unknown {
  const schema = isOutput(option) ? outputOptionsSchema.shape[option] : runOptionsSchema.shape[option];
  const fault = schema.safeParse(value).error?.issues[0].message;
  if (fault) throw new InputError(`${key} cannot be ${quoted(String(value))}. ${fault}.`, { line });
  if (option === 'colourRange' && Array.isArray(value) && value[0] > value[1]) {
    throw new InputError(`${key} must list its lower end first.`, { line });
  }
  return value;
}

function checkKnown({ section, sectionLine, key, line }: IniEntry, software: string[]): void {
  located({ line: sectionLine }, () =>
    findName(section, [...new Set(KNOWN.map((known) => known.section))], 'section'),
  );
  const keys = KNOWN.filter((known) => known.section === section).map((known) => known.key);
  if (keys.includes(key)) return;
  const suggestion = didYouMean(key, keys);
  const home = KNOWN.find((known) => known.key === key)?.section;
  // A plug-in may have any name.
  if (section === 'MINIMIZERS' && (software.includes(key) || !(suggestion || home))) return;
  const hint = home ? ` It belongs under [${home}].` : suggestion || ` Choose from: ${keys.join(', ')}.`;
  throw new InputError(`There is no key ${quoted(key)} under [${section}].${hint}`, { line });
}

/** Writes the software, the costs and what differs from the defaults, so FitBenchmarking can read what it can run. */
export function writeOptions(input: RunOptionsInput): string {
  const flatten = ({ output, ...run }: RunOptions): FlatOptions => ({ ...run, ...output });
  const [options, defaults] = [input, {}].map((given) => flatten(runOptionsSchema.parse(given)));
  const isWritten = ({ option }: Pick<Key, 'option'>): boolean =>
    option === 'software' || option === 'costs' || String(options[option]) !== String(defaults[option]);
  const entries = [
    ...KEYS.filter(isWritten).map(({ section, key, option, codec }) => ({
      section,
      key,
      values: codec.write(options[option]),
    })),
    ...DERIVATIVES.filter(isWritten).flatMap((derivative) =>
      writeMethods(derivative, options[derivative.option]),
    ),
    ...Object.entries(options.minimizers).map(([key, values]) => ({ section: 'MINIMIZERS', key, values })),
  ];
  // A key with nothing after it takes its default, so an empty list is spelt out.
  return formatIni(entries.map((entry) => (entry.values.length ? entry : { ...entry, values: ['[]'] })));
}
