/** `software = 'ode'`: differential equations written as formulas. docs/models.md describes the language. */
import { InputError } from '../../errors.ts';
import { Graph } from '../../expression/graph.ts';
import { latexOf, latexOfName } from '../../expression/latex.ts';
import { lower } from '../../expression/lower.ts';
import { parametersIn, scopeOf } from '../../models/formula.ts';
import {
  hasMovingSwitch,
  type OdeSpec,
  type StateToStateSpec,
  systemOf,
  type TrajectorySpec,
} from '../../models/ode/system.ts';
import type { DataShape, ModelSoftware, ParsedFunction } from '../definition/model-software.ts';
import { counted, quoted } from '../text.ts';
import { type Statements, statementsOf } from './statements.ts';

/** Sensitivities make states × (parameters + 1) equations. */
const MOST_EQUATIONS = 10_000;
const LONGEST_TYPESET = 600;

function trajectoryPart(
  { rates, initial, startTime = 0 }: Statements,
  shape: DataShape,
): Pick<TrajectorySpec, 'startTime' | 'initial'> {
  const stray = [...initial.keys()].find((name) => !rates.has(name));
  if (stray) throw new InputError(`${stray} has an initial value but no equation.`);
  if (shape.predictorNames.length !== 1) {
    throw new InputError(
      `With initial values, x is time, but the data have ${shape.predictorNames.length} x columns.`,
    );
  }
  const valueOf = (name: string): string => {
    const formula = initial.get(name);
    if (formula === undefined)
      throw new InputError(`${name} needs an initial value, as in ${name}(${startTime}) = 0.`);
    return formula;
  };
  return { startTime, initial: [...rates.keys()].map(valueOf) };
}

/** States that are named after the x columns take their order, whatever the order of the equations. */
function inColumnOrder(statements: Statements, { predictorNames }: DataShape): Statements {
  const place = ([name]: [string, string]): number => predictorNames.indexOf(name.toLowerCase());
  const rates = [...statements.rates];
  if (rates.some((rate) => place(rate) < 0)) return statements;
  return { ...statements, rates: new Map(rates.sort((a, b) => place(a) - place(b))) };
}

/** Takes `step` out of the starts. */
function stateToStatePart(
  { rates, starts }: Statements,
  { predictorNames }: DataShape,
): Pick<StateToStateSpec, 'step'> {
  const states = [...rates.keys()];
  const step = starts.get('step');
  if (step === undefined) {
    throw new InputError(
      `Give initial values, as in ${states[0]}(0) = 1, or step = T if each row of the data holds its own.`,
    );
  }
  starts.delete('step');
  if (predictorNames.length !== states.length) {
    throw new InputError(
      `With step, each state needs an x column: there are ${counted(states.length, 'state')} and ${counted(predictorNames.length, 'column')}.`,
    );
  }
  return { step };
}

/** Checks each formula against the names in its reach, and returns the names that the formulas use. */
function checkFormulas(spec: OdeSpec): Set<string> {
  const graph = new Graph();
  const varying = new Set([spec.time, ...spec.states.map(({ name }) => name)]);
  const all = [...spec.parameterNames, ...varying, ...spec.where.map(({ name }) => name)];
  const twice = all.find((name, at) => all.indexOf(name) < at);
  if (twice)
    throw new InputError(`${twice} has two meanings. For a state's initial value, write ${twice}(0) = ….`);
  const scope = scopeOf(graph, [...spec.parameterNames, ...varying], []);
  const used = new Set<string>();
  const check = (formula: string): string[] => {
    try {
      lower(graph, formula, scope);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const hint = error.reason.startsWith('Unknown name') ? ' A parameter needs a start, as in k = 1.' : '';
      throw new InputError(`In ${quoted(formula)}: ${error.reason}${hint}`);
    }
    const names = parametersIn(formula, []);
    for (const name of names) used.add(name);
    return names;
  };
  for (const { name, formula } of spec.where) {
    const names = check(formula);
    if (names.length === 0)
      throw new InputError(`Write the start of ${name} as a number, not as ${quoted(formula)}.`);
    if (names.some((other) => varying.has(other))) varying.add(name);
    scope.set(name, graph.constant(1));
  }
  for (const formula of [...spec.states.map(({ rate }) => rate), ...spec.observed]) check(formula);
  for (const formula of 'initial' in spec ? spec.initial : []) {
    const moving = check(formula).find((name) => varying.has(name));
    if (moving)
      throw new InputError(
        `An initial value may use parameters only, but ${quoted(formula)} uses ${moving}.`,
      );
  }
  return used;
}

function shown({ states, time, where }: OdeSpec): Pick<ParsedFunction, 'equation' | 'latex'> {
  const lines = [
    ...states.map(({ name, rate }) => [
      `d${name}/d${time}`,
      `\\frac{d${latexOfName(name)}}{d${latexOfName(time)}}`,
      rate,
    ]),
    ...where.map(({ name, formula }) => [name, latexOfName(name), formula]),
  ];
  const equation = lines.map(([left, , formula]) => `${left} = ${formula}`).join('; ');
  const rows = lines.map(([, left, formula]) => `${left} &= ${latexOf(formula)}`);
  return {
    equation,
    latex:
      equation.length > LONGEST_TYPESET ? undefined : `\\begin{aligned}${rows.join('\\\\ ')}\\end{aligned}`,
  };
}

function parse(text: string, shape: DataShape): ParsedFunction {
  const statements = inColumnOrder(statementsOf(text), shape);
  const { rates, starts, where, time = 't', observed = [...rates.keys()] } = statements;
  if (rates.size === 0)
    throw new InputError('The function holds no equation. Write one such as dy/dt = -k*y.');
  const form =
    statements.initial.size > 0 ? trajectoryPart(statements, shape) : stateToStatePart(statements, shape);

  if (rates.size * (starts.size + 1) + where.size > MOST_EQUATIONS) {
    throw new InputError(`States times parameters may come to ${MOST_EQUATIONS} at most.`);
  }
  if (observed.length !== shape.outputs) {
    throw new InputError(
      `The data have ${counted(shape.outputs, 'y column')}, but the function gives ${counted(observed.length, 'value')}. ` +
        'Say what is measured, as in observe = B or observe = (A, B + C).',
    );
  }
  const model: OdeSpec = {
    kind: 'ode',
    parameterNames: [...starts.keys()],
    time,
    states: [...rates].map(([name, rate]) => ({ name, rate })),
    where: [...where].map(([name, formula]) => ({ name, formula })),
    observed,
    ...form,
  };
  const used = checkFormulas(model);
  if (starts.size === 0)
    throw new InputError('The function has no parameter to fit. Give each a start, as in k = 1.');
  const notes = [...starts.keys(), ...where.keys()]
    .filter((name) => !used.has(name))
    .map((name) => `No equation uses ${name}.`);
  if (hasMovingSwitch(systemOf(model))) {
    notes.push(
      'A rate switches at a time that depends on the parameters, so derivatives are taken numerically.',
    );
  }
  return { model, parameterNames: [...starts.keys()], start: [...starts.values()], ...shown(model), notes };
}

export const odeSoftware: ModelSoftware = { id: 'ivp', aliases: ['ode'], multivariate: true, parse };
