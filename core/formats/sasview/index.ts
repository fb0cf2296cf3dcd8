/** `software = 'SASView'`: `name=<model>,p=v,…`. Only the listed parameters are fitted, in the order listed. */
import { InputError } from '../../errors.ts';
import { builtInModels, type BuiltInSpec, defineBuiltIn, namesInFamily } from '../../models/library/index.ts';
import type { ModelSoftware, ParsedFunction } from '../definition/model-software.ts';
import { checkFunctionText, checkKeys, missingFrom, settingsOf, startOf } from '../function-text.ts';

/** The angles that a shape accepts, though its average over all orientations does not depend on them. */
function anglesOf(name: string): string[] {
  if (/triaxial|parallelepiped/.test(name)) return ['theta', 'phi', 'psi'];
  return /(cylinder|ellipsoid|disks)$/.test(name) ? ['theta', 'phi'] : [];
}

function parse(text: string): ParsedFunction {
  checkFunctionText(text);
  const settings = settingsOf(text);
  const at = settings.findIndex(([key]) => key === 'name');
  if (at < 0) throw new InputError('The function names no model. Write name=sphere,radius=50, for example.');
  const [, name] = settings[at];
  const entry = builtInModels.find(`sasview.${name}`);
  if (!entry) throw missingFrom('SasView', name, namesInFamily('sasview'));

  const { spec, parameters, latex } = defineBuiltIn(entry.id);
  const angles = anglesOf(name);
  const known = [...parameters.map((parameter) => parameter.name), ...angles];
  const listed = settings.toSpliced(at, 1);
  const parameterNames = listed.map(([key]) => key);
  if (parameterNames.some((key) => /_pd(_|$)/.test(key)))
    throw new InputError('Polydispersity needs SasView itself.');
  checkKeys(name, parameterNames, known);
  if (listed.length === 0) throw new InputError(`The function lists no parameter of ${name} to fit.`);
  const inert = parameterNames.filter((key) => angles.includes(key));
  const model: BuiltInSpec = { ...spec, parameterNames };
  return {
    model,
    parameterNames,
    start: listed.map(([key, value]) => startOf(key, value)),
    equation: name,
    latex,
    notes: inert.length
      ? [`Orientation (${inert.join(', ')}) has no effect on a one-dimensional intensity.`]
      : undefined,
  };
}

export const sasviewSoftware: ModelSoftware = { id: 'sasview', parse };
