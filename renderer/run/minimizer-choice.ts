/** What the Run view shows as ticked, worked out by the rules that plan a run. */
import type { RunOptions } from '../../core/benchmark/options.ts';
import { selectMinimizers } from '../../core/benchmark/selection.ts';
import type { SoftwareInfo } from '../../core/benchmark/software.ts';
import { costFunctions } from '../../core/cost/index.ts';

export interface MinimizerChoice {
  ticked: string[];
  /** By minimizer, why some cost leaves it out. */
  reasons: Map<string, string[]>;
}

/** The two costs that a set may get by default leave out the same minimizers. */
const DEFAULT_COST = 'nlls';

function namedIn({ minimizers }: RunOptions, software: string): string[] | undefined {
  return Object.hasOwn(minimizers, software) ? minimizers[software] : undefined;
}

export function choiceIn(software: SoftwareInfo, options: RunOptions): MinimizerChoice {
  if (!software.available || !options.software.includes(software.id))
    return { ticked: [], reasons: new Map() };
  // An options file may name a minimizer that does not exist. The run's preview reports that.
  const named = namedIn(options, software.id)?.filter((id) =>
    software.minimizers.some((info) => info.id === id),
  );
  const alone = { ...options, software: [software.id], minimizers: named ? { [software.id]: named } : {} };
  const selections = (options.costs.length ? options.costs : [DEFAULT_COST]).map((cost) =>
    selectMinimizers(alone, [software], costFunctions.get(cost)),
  );
  const leftOut = Map.groupBy(
    selections.flatMap((selection) => selection.leftOut),
    ({ minimizer }) => minimizer,
  );
  const running = selections.flatMap(({ chosen }) => chosen.map(({ info }) => info.id));
  return {
    ticked: [...new Set([...running, ...leftOut.keys()])],
    reasons: new Map(
      [...leftOut].map(([id, items]) => [id, [...new Set(items.map(({ reason }) => reason))]]),
    ),
  };
}
