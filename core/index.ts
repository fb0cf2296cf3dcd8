/** The public API, imported as `fitbench`. What is released here must keep working. See docs/api.md. */
export { InputError } from './errors.ts';

export type { FitModel, ParameterValues, ResidualFunction } from './fitting/model/fit-model.ts';
export { builtInModel, type FormulaOptions } from './fitting/model/define.ts';
export { parseModel } from './fitting/model/model-text.ts';
export {
  callbackModel,
  type CallbackOptions as CallbackModelOptions,
  type ModelFunction,
} from './fitting/model/callback.ts';
export { type Combination, combineModels } from './fitting/model/combine.ts';
export type { ParameterLists } from './fitting/model/parameter-lists.ts';
export type { Parameter, ParameterChange, ParameterSettings } from './problem/parameters.ts';

export { type Fit, fit } from './fitting/fit.ts';
export { multiStart, type MultiStartOptions } from './fitting/multi-start.ts';
export type { FitData } from './fitting/data.ts';
export type { FitOptions } from './fitting/options.ts';
export type { FitResult, FittedParameter, Interval, NoErrorReason } from './fitting/result.ts';
export type { TableOptions } from './fitting/tables.ts';
export type { BandOptions, Bands } from './fitting/errors/bands.ts';
export type { ConfidenceMap, MapOptions } from './fitting/errors/confidence-map.ts';
export type { MonteCarlo, MonteCarloOptions } from './fitting/errors/monte-carlo.ts';
export type { PosteriorOptions, PosteriorSample } from './fitting/errors/posterior.ts';
export type { IntervalOptions, Profile } from './fitting/errors/profile.ts';

export { fitSeries, type Series, type SeriesOptions, type SeriesRow } from './fitting/series/series.ts';
export { type SeriesData, seriesOfColumns } from './fitting/series/series-data.ts';
export { simpleEstimate } from './fitting/series/simple-estimate.ts';
export { estimateNoise, type NoiseOptions } from './fitting/series/noise.ts';
export { type ScatteringOptions, toScatteringFunction } from './fitting/series/scattering.ts';
export { type DdmFile, readDdm } from './formats/ddm.ts';

export {
  BATCH_STATUSES,
  type BatchData,
  type BatchOptions,
  type BatchResult,
  fitBatch,
} from './fitting/batch/index.ts';

export {
  lsqGna,
  lsqGnaParallel,
  lsqGnaParallelPlain,
  lsqLma,
  lsqLmaParallel,
  newtonStepParallel,
  type NewtonTerms,
  type ParallelSolverResult,
  type SolverOutcome,
  type SolverResult,
  testFunDimsParallel,
} from './minimizers/callback/index.ts';
export type {
  BatchOptions as ParallelOptions,
  CallbackOptions,
  DampingOptions,
  GaussNewtonOptions,
} from './minimizers/callback/options.ts';

export type { Plugin, PluginHost, PluginMinimizer, PluginModel } from './plugins/plugin.ts';
