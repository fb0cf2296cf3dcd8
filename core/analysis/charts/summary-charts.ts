import { costsOf, type Grid, ofCost } from '../grid.ts';
import type { Settings } from '../settings.ts';
import type { Chart } from './chart.ts';
import { dataProfileChart, profileChart } from './profile-charts.ts';
import { startChart } from './start-chart.ts';
import { paretoChart, scatterChart } from './trade-off-charts.ts';

export function profileCharts(grid: Grid, settings: Settings): Chart[] {
  const measures = ['accuracy', 'runtime', 'evaluations', 'energy'] as const;
  return measures.flatMap((measure) => profileChart(grid, measure, settings) ?? []);
}

/** Every chart that sums up a whole grid: those of a printed report. */
export function summaryCharts(grid: Grid, settings: Settings): Chart[] {
  const costs = costsOf(grid);
  const byCost = costs.flatMap((cost) =>
    [paretoChart, scatterChart, startChart].flatMap((chartOf) => {
      const chart = chartOf(ofCost(grid, cost), settings);
      return chart ? [{ ...chart, title: costs.length > 1 ? `${chart.title}, ${cost}` : chart.title }] : [];
    }),
  );
  return [...profileCharts(grid, settings), dataProfileChart(grid, settings) ?? [], ...byCost].flat();
}
