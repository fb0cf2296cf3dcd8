import { costFunctions } from '../cost/index.ts';
import { derivativeMethods } from '../derivatives/index.ts';
import { InputError } from '../errors.ts';
import { problemFormats } from '../formats/index.ts';
import { minimizers } from '../minimizers/index.ts';
import type { Minimizer } from '../minimizers/minimizer.ts';
import { STOP_REASONS } from '../minimizers/stop-reasons.ts';
import { builtInModels } from '../models/library/index.ts';
import type { PluginHost, PluginMinimizer } from './plugin.ts';

/** Which of the registry's minimizers are not ours, and so must not run under our name. */
export const pluginMinimizerIds = new Set<string>();

export const pluginHost: PluginHost = {
  addMinimizer(minimizer) {
    minimizers.add(completed(checked('minimizer', minimizer, { solve: 'function' })));
    pluginMinimizerIds.add(minimizer.id);
  },
  addCostFunction: (cost) =>
    costFunctions.add(
      checked('cost function', cost, { tag: 'string', leastSquares: 'boolean', terms: 'function' }),
    ),
  addDerivativeMethod: (method) => derivativeMethods.add(checked('derivative method', method, {})),
  addModel(model) {
    const {
      id,
      label = id,
      summary = '',
      ...recipe
    } = checked('model', model, { formula: 'string', parameters: 'object' });
    builtInModels.add({ id, label, summary, family: 'general', options: [], recipe: () => recipe });
  },
  addFormat: (format) =>
    problemFormats.add(checked('format', format, { matches: 'function', read: 'function' })),
};

/** A plug-in may be plain JavaScript, so no compiler has looked at it. */
function checked<Entry extends object>(
  kind: string,
  entry: Entry,
  types: Partial<Record<keyof Entry, string>>,
): Entry {
  for (const [field, type] of Object.entries({ id: 'string', ...types })) {
    const value = (entry as Record<string, unknown> | undefined)?.[field];
    if (typeof value !== type || value === '')
      throw new InputError(`A ${kind} needs "${field}", of type ${type}.`);
  }
  return entry;
}

function completed(minimizer: PluginMinimizer): Minimizer {
  const { id, label = id, advice = '', types = ['general'], runsByDefault = true } = minimizer;
  const { usesJacobian = false, usesHessian = false, supportsBounds = false } = minimizer;
  return {
    ...{ id, label, advice, types, runsByDefault, usesJacobian, usesHessian, supportsBounds },
    solve(task) {
      // A copy, since a start that the plug-in moved would make each repeat after the first seem instant.
      const solution = minimizer.solve({ ...task, start: task.start.slice() });
      if (!Object.hasOwn(STOP_REASONS, solution?.stop) || !solution.params) {
        const stops = Object.keys(STOP_REASONS).join(', ');
        throw new InputError(
          `${id} must return { params, stop, iterations }, where stop is one of: ${stops}.`,
        );
      }
      return {
        ...solution,
        params: Float64Array.from(solution.params),
        iterations: solution.iterations ?? 0,
      };
    },
  };
}
