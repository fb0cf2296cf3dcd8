/** The results inside report.html: what the export packs, and the page unpacks. */
import type { Dataset, FitDetail, FitSummary, ProblemRecord } from '../benchmark/results.ts';
import type { CostHistory } from '../cost/tally.ts';
import type { Filter } from './grid.ts';
import { dataGoal, FINEST_DATA_TOLERANCE } from './profiles.ts';
import type { Row } from './rows.ts';
import type { Settings } from './settings.ts';
import { sum } from './statistics.ts';
import { type Fit, fitsIn, type Study } from './study.ts';

export interface ReportedFit extends FitSummary {
  /** Absent where the report had no room for it. */
  detail?: FitDetail;
}

/** The starts of a problem share its data, which only the first of them carries. */
type PackedProblem = ProblemRecord | (Omit<ProblemRecord, 'x' | 'y' | 'e'> & { sameDataAs: number });

export interface ReportData {
  title: string;
  warnings: string[];
  /** Of the Fitbench that wrote the report. */
  version: string;
  settings: Settings;
  /** The filter that the page opens with. */
  hidden: Filter;
  datasets: (Omit<Dataset<ReportedFit>, 'problems'> & { problems: PackedProblem[] })[];
}

/** Curves, residuals and samples stop at about 16 MB, so that any report can be mailed and opened. */
const MOST_VALUES = 1_500_000;
/** Beyond this many entries in all, histories are cut to their milestones. */
const MOST_HISTORY = 500_000;
/** Enough for a smooth histogram. */
const MOST_SAMPLES = 4000;

/** Spread by the golden ratio: a fixed stride could fall in step with an ensemble's walkers. */
function thinned(samples: Float64Array): Float64Array {
  if (samples.length <= MOST_SAMPLES) return samples;
  const golden = (Math.sqrt(5) - 1) / 2;
  return Float64Array.from(
    { length: MOST_SAMPLES },
    (_, k) => samples[Math.floor(((k * golden) % 1) * samples.length)],
  );
}

function shownPart({ curve, residuals, posterior }: FitDetail): FitDetail {
  return {
    curve,
    residuals,
    posterior: posterior && { ...posterior, samples: posterior.samples.map(thinned) },
  };
}

/** The entries that first pass each tolerance of the data profile, which therefore stays exact. */
function milestones(fit: Fit, { evaluations, costs }: CostHistory): CostHistory {
  const kept = new Set([0, costs.length - 1]);
  for (let power = 1; power <= FINEST_DATA_TOLERANCE; power++) {
    const goal = dataGoal(fit, 10 ** -power);
    kept.add(costs.findIndex((cost) => cost <= goal));
  }
  const isKept = (_: number, place: number): boolean => kept.has(place);
  return { evaluations: evaluations.filter(isKept), costs: costs.filter(isKept) };
}

export function packDatasets(
  study: Study,
  detailOf: (label: string, fit: FitSummary) => FitDetail | undefined,
): ReportData['datasets'] {
  let room = MOST_VALUES;
  const packed = new Map<FitSummary, ReportedFit>();
  const fits = fitsIn(study.cells);
  const isLong = sum(fits.map(({ summary }) => summary.history?.costs.length ?? 0)) > MOST_HISTORY;
  const curved = new Set<Row>();
  // If not all fit, every problem's first starts come before any problem's later ones.
  for (const fit of fits.sort((a, b) => a.row.start - b.row.start)) {
    const { row, summary } = fit;
    const history = summary.history && isLong ? milestones(fit, summary.history) : summary.history;
    const reported: ReportedFit = { ...summary, history, detail: undefined };
    packed.set(summary, reported);
    const size = row.problem.y.values.length;
    if (room < 3 * size) continue;
    const detail = summary.params ? shownPart(detailOf(row.set, summary) ?? {}) : {};
    reported.detail = detail;
    room -= (curved.has(row) ? 2 : 3) * size + (detail.posterior?.samples.length ?? 0) * MOST_SAMPLES;
    curved.add(row);
  }
  return study.datasets.map(({ verbatim, ...dataset }) => {
    const rows = study.rows.filter(({ set }) => set === dataset.label);
    const places = new Map(rows.map((row, place) => [row, place]));
    const problems = rows.map((row): PackedProblem => {
      const { verbatim, startCurve, x, y, e, ...rest } = row.problem;
      const [first] = row.family.rows;
      const data = row === first ? { x, y, e } : { sameDataAs: places.get(first) as number };
      return { ...rest, ...data, startCurve: curved.has(row) ? startCurve : undefined };
    });
    return { ...dataset, problems, results: dataset.results.flatMap((summary) => packed.get(summary) ?? []) };
  });
}

export function unpackDatasets(datasets: ReportData['datasets']): Dataset<ReportedFit>[] {
  return datasets.map((dataset) => ({
    ...dataset,
    problems: dataset.problems.map((problem) => {
      if (!('sameDataAs' in problem)) return problem;
      const { sameDataAs, ...own } = problem;
      const { x, y, e } = dataset.problems[sameDataAs] as ProblemRecord;
      return { ...own, x, y, e };
    }),
  }));
}
