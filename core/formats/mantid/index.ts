/** `software = 'Mantid'`: a function string becomes a composite of built-in models and formulas. */
import { InputError } from '../../errors.ts';
import type { CompositeSpec } from '../../models/compose.ts';
import type { ModelSoftware, ParsedFunction } from '../definition/model-software.ts';
import { checkCount } from '../limits.ts';
import { type MemberFunction, memberOf } from './member.ts';
import { applyConstraint, applyTie, formulasOf, type Slots } from './rules.ts';
import { type FunctionNode, parseFunctionString } from './syntax.ts';

const CONSTRAINT_NOTE =
  'As in Mantid, a value beyond a constraint counts as the limit. Use parameter_ranges to bound the minimizers.';

interface Walk {
  slots: Slots;
  members: (MemberFunction & { prefix: string })[];
  constrained: boolean;
}

/** Collects the node's members and parameters. Returns how it combines them, to compute and to show. */
function visit(node: FunctionNode, prefix: string, walk: Walk): { formula: string; equation: string } {
  let combined;
  if ('name' in node) {
    const member = memberOf(node);
    for (const { name, value, min, max } of member.parameters)
      walk.slots.set(prefix + name, { value, min, max });
    checkCount(walk.slots.size, 'parameters');
    combined = {
      formula: `member${walk.members.push({ ...member, prefix }) - 1}`,
      equation: member.equation,
    };
  } else {
    const parts = node.members.map((member, i) => visit(member, `${prefix}f${i}.`, walk));
    const factor = (text: string): string =>
      node.operator === '*' && /[-+]/.test(text) ? `(${text})` : text;
    const join = (texts: string[]): string => texts.map(factor).join(` ${node.operator} `);
    combined = {
      formula: join(parts.map((part) => part.formula)),
      equation: join(parts.map((part) => part.equation)),
    };
  }
  for (const tie of node.ties) applyTie(walk.slots, prefix, tie);
  for (const constraint of node.constraints) applyConstraint(walk.slots, prefix, constraint);
  walk.constrained ||= node.constraints.length > 0;
  return combined;
}

function parse(text: string): ParsedFunction {
  const walk: Walk = { slots: new Map(), members: [], constrained: false };
  const { formula, equation } = visit(parseFunctionString(text), '', walk);
  const formulas = formulasOf(walk.slots);
  const free = [...walk.slots].filter(([, slot]) => slot.tie === undefined);
  if (free.length === 0) throw new InputError('The function has no free parameter to fit.');
  const parameterNames = free.map(([name]) => name);
  const model: CompositeSpec = {
    kind: 'composite',
    parameterNames,
    formula,
    members: walk.members.map(({ spec, parameters, prefix }, k) => ({
      name: `member${k}`,
      model: spec,
      arguments: parameters.flatMap(({ name }) => formulas.get(prefix + name) ?? []),
    })),
  };
  return {
    model,
    parameterNames,
    start: free.map(([, slot]) => slot.value),
    equation,
    latex: walk.members.length === 1 ? walk.members[0].latex : undefined,
    notes: walk.constrained ? [CONSTRAINT_NOTE] : undefined,
  };
}

export const mantidSoftware: ModelSoftware = { id: 'mantid', aliases: ['mantiddev'], parse };
