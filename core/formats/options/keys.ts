/** The keys of an options file that each stand for one of a run's options. */
import {
  COMPARISON_MODES,
  type OutputOptions,
  RUNTIME_METRICS,
  type RunOptions,
  TABLE_TYPES,
} from '../../benchmark/options.ts';
import { costFunctions } from '../../cost/index.ts';
import { ALGORITHM_TYPES } from '../../minimizers/minimizer.ts';
import { among, type Codec, freeText, listOf, number, one, pair, yesOrNo } from './values.ts';

/** The options of a run and of its output, side by side. */
export type FlatOptions = Omit<RunOptions, 'output'> & OutputOptions;

export interface Key {
  section: string;
  key: string;
  option: keyof FlatOptions;
  codec: Codec<unknown>;
}

/** Leaves the cost to each set, as a run without an options file does. */
const AUTOMATIC = 'auto';

const costList = listOf(among([...costFunctions.all().map(({ id }) => id), AUTOMATIC], 'cost function'));
const costs: Codec<string[]> = {
  read: (entry) => costList.read(entry).filter((id) => id !== AUTOMATIC),
  write: (ids) => (ids.length ? ids : [AUTOMATIC]),
};

const ROWS: [section: string, key: string, option: Key['option'], codec: Key['codec']][] = [
  ['FITTING', 'software', 'software', listOf((name) => name.toLowerCase())],
  ['FITTING', 'cost_func_type', 'costs', costs],
  [
    'FITTING',
    'algorithm_type',
    'algorithmTypes',
    listOf(among(['all', ...ALGORITHM_TYPES], 'algorithm type')),
  ],
  ['FITTING', 'num_runs', 'repeats', number],
  ['FITTING', 'max_runtime', 'maxRuntime', number],
  ['OUTPUT', 'run_name', 'name', freeText],
  ['OUTPUT', 'check_jacobian', 'checkJacobian', yesOrNo],
  ['OUTPUT', 'make_plots', 'makePlots', yesOrNo],
  ['OUTPUT', 'comparison_mode', 'comparisonMode', one(among(COMPARISON_MODES, 'comparison mode'))],
  ['OUTPUT', 'table_type', 'tableTypes', listOf(among(TABLE_TYPES, 'table type'))],
  ['OUTPUT', 'colour_map', 'colourMap', one(String)],
  ['OUTPUT', 'colour_ulim', 'colourLimit', number],
  ['OUTPUT', 'cmap_range', 'colourRange', pair],
  ['OUTPUT', 'multistart_success_threshold', 'multistartSuccessThreshold', number],
  ['RUNTIME', 'runtime_metric', 'runtimeMetric', one(among(RUNTIME_METRICS, 'runtime metric'))],
  ['FITBENCH', 'seed', 'seed', number],
  ['FITBENCH', 'perturbed_starts', 'perturbedStarts', number],
  ['FITBENCH', 'perturbation', 'perturbation', number],
  ['FITBENCH', 'watts', 'watts', number],
];

export const KEYS: Key[] = ROWS.map(([section, key, option, codec]) => ({ section, key, option, codec }));
