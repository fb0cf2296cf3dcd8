/** What a user's own module may add. It exports a function, which is called with a PluginHost. */
import type { CostFunction } from '../cost/cost-function.ts';
import type { DerivativeMethod } from '../derivatives/method.ts';
import type { ProblemFormat } from '../formats/problem-format.ts';
import type { MinimizerInfo, Solution, Task } from '../minimizers/minimizer.ts';
import type { Recipe } from '../models/library/entry.ts';

/** By default it is general, takes no derivatives and cannot respect bounds. */
export interface PluginMinimizer extends Partial<MinimizerInfo> {
  readonly id: string;
  solve(task: Task): Omit<Solution, 'params'> & { params: ArrayLike<number> };
}

export interface PluginModel extends Recipe {
  readonly id: string;
  readonly label?: string;
  readonly summary?: string;
}

export interface PluginHost {
  /** It runs as software `plugin`. */
  addMinimizer(minimizer: PluginMinimizer): void;
  addCostFunction(cost: CostFunction): void;
  addDerivativeMethod(method: DerivativeMethod): void;
  addModel(model: PluginModel): void;
  addFormat(format: ProblemFormat): void;
}

export type Plugin = (host: PluginHost) => void | Promise<void>;
