/** The flags of `fitbench run`, FitBenchmarking's as it spells them, and what they do to a run's options. */
import { type Command, Option } from 'commander';
import {
  COMPARISON_MODES,
  type OutputOptions,
  RUNTIME_METRICS,
  type RunOptions,
  type RunOptionsInput,
  TABLE_TYPES,
} from '../../../core/benchmark/options.ts';
import type { Shard } from '../../../core/benchmark/shard.ts';
import type { SoftwareInfo } from '../../../core/benchmark/software.ts';
import { InputError } from '../../../core/errors.ts';
import { ALGORITHM_TYPES } from '../../../core/minimizers/minimizer.ts';
import { didYouMean, Registry } from '../../../core/registry.ts';
import { collect, positiveNumber, runId, shard, wholeNumber, workerCount } from '../values.ts';

export interface RunFlags {
  optionsFile?: string;
  problem_sets?: string[];
  results_dir?: string;
  num_runs?: number;
  algorithm_type?: RunOptions['algorithmTypes'];
  software?: string[];
  minimizer?: string[];
  jac_method?: string[];
  hes_method?: string[];
  cost_func_type?: string[];
  runtime_metric?: OutputOptions['runtimeMetric'];
  comparison_mode?: OutputOptions['comparisonMode'];
  table_type?: OutputOptions['tableTypes'];
  run_name?: string;
  load_checkpoint?: boolean;
  make_plots?: boolean;
  dont_make_plots?: boolean;
  pbar?: boolean;
  no_pbar?: boolean;
  check_jacobian?: boolean;
  dont_check_jacobian?: boolean;
  results_browser?: boolean;
  workers?: number;
  maxRuntime?: number;
  seed?: number;
  perturbedStarts?: number;
  perturbation?: number;
  watts?: number;
  resume?: number;
  shard?: Shard;
  slurm?: boolean;
  shards?: number;
  sbatch?: string[];
  gather?: number;
  plugin?: string[];
  json?: boolean;
}

/** FitBenchmarking's flags for its log file and its Dash server, neither of which we have. */
const WITHOUT_EFFECT = [
  '-f, --logging_file_name <name>',
  '-l, --level <level>',
  '-e, --external_output <mode>',
  '--append_log',
  '--overwrite_log',
  '--port <n>',
  '--ip_address <address>',
  '--run_dash',
  '--dont_run_dash',
  '-d, --debug-mode',
].map((flags) => new Option(flags).hideHelp());

/** A resumed run keeps the options that it began with. */
const FIXED_BY_RESUME = [
  ...[
    'optionsFile',
    'problem_sets',
    'software',
    'minimizer',
    'algorithm_type',
    'cost_func_type',
    'jac_method',
  ],
  ...['hes_method', 'num_runs', 'maxRuntime', 'seed', 'perturbedStarts', 'perturbation', 'watts', 'run_name'],
];

export function addRunFlags(command: Command): void {
  const choice = (flags: string, text: string, choices: readonly string[]): Option =>
    new Option(flags, text).choices(choices);
  const pair = (on: string, off: string, text: string): Command =>
    command.addOption(new Option(`--${on}`).conflicts(off).hideHelp()).option(`--${off}`, text);

  command
    .optionsGroup('What to run:')
    .option('-p, --problem_sets <path...>', 'more files or folders, as the arguments')
    .option('-o, --options-file <file>', 'a FitBenchmarking options file (.ini); flags override it')
    .option('-s, --software <name...>', 'the packages whose minimizers run (default: fitbench)')
    .option('--minimizer <name...>', 'only these minimizers; SOFTWARE:NAME where a name is ambiguous')
    .addOption(
      choice('-a, --algorithm_type <type...>', 'only minimizers of these types', ['all', ...ALGORITHM_TYPES]),
    )
    .option(
      '-c, --cost_func_type <name...>',
      'cost functions (default: weighted_nlls if a set has errors, else nlls)',
    )
    .option('-j, --jac_method <name...>', 'Jacobian methods (default: the best available)')
    .option('--hes_method <name...>', 'Hessian methods (default: the best available)')
    .option('--perturbed-starts <n>', 'add seeded random starts to each problem', wholeNumber(0, 100_000))
    .option('--perturbation <factor>', 'how far they lie from the first start (default: 10)', positiveNumber)
    .option('--seed <n>', 'the seed of random starts and methods (default: 1)', wholeNumber(0))
    .addOption(
      new Option('--resume <run>', 'complete an interrupted run').argParser(runId).conflicts(FIXED_BY_RESUME),
    )
    .optionsGroup('How to run:')
    .option('-n, --num_runs <n>', 'timed repeats of each fit (default: 5)', wholeNumber(1, 100_000))
    .option('--workers <n>', 'fits at a time (default: one per core, up to 8)', workerCount)
    .option('--max-runtime <seconds>', 'the limit for all repeats of one fit (default: 600)', positiveNumber)
    .option('--watts <n>', 'the power of a busy core, for energy estimates (default: 15)', positiveNumber);
  pair('check_jacobian', 'dont_check_jacobian', "do not check a problem's own Jacobian");
  command
    .optionsGroup('On several machines:')
    .option('--shard <i/n>', 'run share I of N, with a checkpoint and a history of its own', shard)
    .addOption(
      new Option('--slurm', 'submit the shards as a Slurm job array, and a job that merges them').conflicts(
        'resume',
      ),
    )
    .option('--shards <n>', 'how many shards --slurm makes (default: 8)', wholeNumber(1))
    .option('--sbatch <option>', 'passed to sbatch, as in --sbatch=--time=2:00:00; repeatable', collect)
    .addOption(
      new Option('--gather <n>', "run nothing; merge the results folder's N shards and write the report")
        .argParser(wholeNumber(1))
        .conflicts(['slurm', 'shard', 'resume']),
    )
    .optionsGroup('Output:')
    .option('-r, --results_dir <dir>', 'where checkpoint and report go (default: fitbenchmarking_results)')
    .option('--run_name <name>', 'the name in the history and the report')
    .addOption(choice('-m, --comparison_mode <mode>', 'absolute or relative cells', COMPARISON_MODES))
    .addOption(choice('-t, --table_type <type...>', 'the tables to write', TABLE_TYPES))
    .addOption(choice('--runtime_metric <metric>', 'how repeats make one runtime; also -rt', RUNTIME_METRICS))
    .option('--load_checkpoint', 'run nothing; report on the checkpoint in the results folder')
    .addOption(new Option('--results_browser', 'open the report when done').conflicts('no_results_browser'))
    .addOption(new Option('--no_results_browser').hideHelp())
    .option('--json', 'print the results as one JSON value');
  pair('make_plots', 'dont_make_plots', 'leave the charts out of the report');
  pair('pbar', 'no_pbar', 'show no progress');
  for (const option of WITHOUT_EFFECT) command.addOption(option);
}

export function flagsWithoutEffect(command: Command): string[] {
  const given = WITHOUT_EFFECT.filter(
    (option) => command.getOptionValue(option.attributeName()) !== undefined,
  );
  return given.map(({ long }) => `${long} has no effect in Fitbench.`);
}

/** Flags override the options file, which overrides the defaults. */
export function applyFlags(base: RunOptionsInput, flags: RunFlags): RunOptionsInput {
  const either = (on?: boolean, off?: boolean): boolean | undefined => (off ? false : on);
  return {
    ...base,
    ...defined({
      name: flags.run_name,
      software: flags.software,
      algorithmTypes: flags.algorithm_type,
      costs: flags.cost_func_type,
      jacobians: flags.jac_method,
      hessians: flags.hes_method,
      checkJacobian: either(flags.check_jacobian, flags.dont_check_jacobian),
      repeats: flags.num_runs,
      maxRuntime: flags.maxRuntime,
      seed: flags.seed,
      perturbedStarts: flags.perturbedStarts,
      perturbation: flags.perturbation,
      watts: flags.watts,
    }),
    output: {
      ...base.output,
      ...defined({
        comparisonMode: flags.comparison_mode,
        runtimeMetric: flags.runtime_metric,
        tableTypes: flags.table_type,
        makePlots: either(flags.make_plots, flags.dont_make_plots),
      }),
    },
  };
}

function defined<T extends object>(values: T): Partial<T> {
  return Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined)) as Partial<T>;
}

/** Gives each name of --minimizer to every chosen package that has it. One that is given none is not run. */
export function assignMinimizers(
  names: string[],
  catalogue: SoftwareInfo[],
  chosen: string[],
): RunOptionsInput {
  const packages = new Registry('software', catalogue);
  const assigned = new Map<string, string[]>();
  for (const name of names) {
    const [, prefix, id] = /^(?:([^:]+):)?(.*)$/s.exec(name) ?? [];
    const searched = (prefix ? [prefix] : chosen).map((software) => packages.get(software));
    const owners = searched.filter(({ minimizers }) => minimizers.some((info) => info.id === id));
    if (owners.length === 0) throw unknownMinimizer(id, searched, catalogue);
    for (const owner of owners) assigned.set(owner.id, [...(assigned.get(owner.id) ?? []), id]);
  }
  return { software: [...assigned.keys()], minimizers: Object.fromEntries(assigned) };
}

function unknownMinimizer(id: string, searched: SoftwareInfo[], catalogue: SoftwareInfo[]): InputError {
  const idsOf = ({ minimizers }: SoftwareInfo): string[] => minimizers.map((info) => info.id);
  const missing = searched.find(({ minimizers }) => minimizers.length === 0);
  if (missing?.problem) return new InputError(missing.problem);
  const elsewhere = catalogue.find((software) => idsOf(software).includes(id));
  const hint =
    didYouMean(id, searched.flatMap(idsOf)) +
    (elsewhere ? ` ${elsewhere.id} has one: add -s ${elsewhere.id}.` : '');
  const names = searched.map((software) => software.id).join(' or ');
  return new InputError(
    `${names} has no minimizer "${id}".${hint || ' "fitbench list minimizers" shows them.'}`,
  );
}
