/** What the window shows while a model is typed: its equation, its parameters and its starting curve. */
import { InputError } from '../../errors.ts';
import { evaluateModel } from '../../models/model.ts';
import { namesInTie } from '../../problem/parameters-ties.ts';
import { freeParameter, type NamedChange, type Parameter } from '../../problem/parameters.ts';
import { type FitModel, resolved } from '../model/fit-model.ts';
import { componentsOf } from '../model/members.ts';
import { startingParameters } from '../setting.ts';
import { gridOver } from './grid.ts';
import { equationOfModel, modelFor, optionsOf, warningsAbout } from './models.ts';
import type { CurveDataset, Drawn, Entry, Setup } from './study.ts';

export interface Preview {
  latex?: string;
  /** `own` marks those of the model, as against those that ties add. */
  parameters: (Parameter & { own: boolean })[];
  /** The names whose settings apply. The setup may have others, left from an earlier model. */
  applied: string[];
  drawn?: Drawn;
  /** What is wrong with the parameters. A fault in the model's text is thrown instead. */
  fault?: string;
  warnings: string[];
}

export function preview(data: CurveDataset, setup: Setup): Preview {
  const model = modelFor(setup.model, data.xNames);
  const { latex } = equationOfModel(model);
  const changes = applicable(model, setup.parameters);
  const applied = changes.map(({ name }) => name);
  const warnings = warningsAbout(model);
  const count = model.core.model.parameterNames.length;
  const marked = (parameters: readonly Parameter[]): Preview['parameters'] =>
    parameters.map((parameter, j) => ({ ...parameter, own: j < count }));
  const startWith = (parameters: NamedChange[]): readonly Parameter[] =>
    resolved(
      startingParameters(
        model,
        { x: model.columnsOf(data.x), y: data.y },
        { ...optionsOf(setup), parameters },
        (text) => warnings.push(text),
      ),
    );
  try {
    const parameters = startWith(changes);
    const values = parameters.slice(0, count).map(({ value }) => value);
    const x = gridOver(data.x[0]);
    const drawn =
      data.x.length > 1
        ? undefined
        : {
            x,
            curve: evaluateModel(model.core.model, [x], values),
            components: componentsOf(model, [x], parameters),
          };
    return { latex, parameters: marked(parameters), applied, drawn, warnings };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    // The table stays, so that the fault can be mended in it.
    return { latex, parameters: marked(model.parameters), applied, fault: error.message, warnings: [] };
  }
}

/** A change to a name that the model lacks counts if it defines a derived value, or if a tie reads that name. */
function applicable(model: FitModel, changes: readonly Entry[]): Entry[] {
  const known = new Set(model.parameters.map(({ name }) => name));
  const isOwn = ({ name, added, expr }: Entry): boolean => known.has(name) || (!!added && !!expr);
  const read = new Set<string>();
  for (const { name, expr } of changes.filter(isOwn)) {
    try {
      if (expr) for (const used of namesInTie({ ...freeParameter(name), expr })) read.add(used);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }
  return changes.filter((change) => isOwn(change) || read.has(change.name));
}
