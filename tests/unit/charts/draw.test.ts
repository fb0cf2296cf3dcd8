import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { dataFigure } from '../../../core/charts/data-figure.ts';
import { drawFigure, figureSvg } from '../../../core/charts/draw.ts';
import type { Figure, Series } from '../../../core/charts/figure.ts';
import { ticksOf } from '../../../core/charts/scales.ts';
import { minimizerStyle } from '../../../core/charts/style.ts';
import { minimizers } from '../../../core/minimizers/index.ts';
import { nearestTarget, targetAfterKey, tooltipOf } from '../../../renderer/charts/pointing.ts';
import { zoomToBox } from '../../../renderer/charts/zooming.ts';
import { expectClose } from '../../support/close.ts';

const figureOf = (series: Partial<Series>, changes: Partial<Figure> = {}): Figure => ({
  ...{ title: 'Title', x: { label: 'x' }, y: { label: 'y' } },
  series: [{ label: 'one', kind: 'line', x: [0, 1, 2], y: [0, 1, 4], ...series }],
  ...changes,
});

describe('drawing', () => {
  it('puts no NaN or Infinity in the SVG, whatever the values', () => {
    const kinds = fc.constantFrom('line', 'step', 'points', 'bars', 'cells', 'band' as const);
    const values = fc.array(fc.double(), { maxLength: 5 });
    const property = fc.property(kinds, values, values, values, fc.boolean(), (kind, x, y, error, log) => {
      const figure = figureOf({ kind, x, y, error }, { x: { label: 'x', log }, y: { label: 'y', log } });
      expect(figureSvg(figure)).not.toMatch(/NaN|Infinity|undefined/);
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });

  it('keeps a spike among 200,000 points, in a small file', () => {
    const x = Float64Array.from({ length: 200_000 }, (_, i) => i);
    const figure = figureOf(
      { x, y: x.map((i) => Number(i === 77_777)) },
      { y: { label: 'y', domain: [0, 1] } },
    );
    const svg = figureSvg(figure);
    expect(svg.length).toBeLessThan(40_000);
    const [bottom, top] = drawFigure(figure).main.y.range;
    expect(svg).toContain(`V${top}V${bottom}V${bottom}`);
  });

  it('keeps a loose curve out of the range', () => {
    const figure = figureOf({});
    figure.series.push({ label: 'wild', kind: 'line', x: [0, 2], y: [1e9, -1e9], loose: true });
    expectClose(drawFigure(figure).main.y.domain, [-0.16, 4.16], 1e-12);
  });

  it('writes names as text', () => {
    const name = '</text><script>"&\u0001';
    const svg = figureSvg(figureOf({ label: name }, { title: name, x: { label: name } }));
    expect(svg).not.toContain('<script');
    expect(svg.match(/&lt;script&gt;&quot;&amp; /g)).toHaveLength(3);
  });

  it('labels decades, and at least two values of any axis', () => {
    const named = (log: boolean, low: number, high: number, most: number) =>
      ticksOf({ label: '', log }, [low, high], most).flatMap(({ text, power }) =>
        text ? [power ? `${text}^${power}` : text] : [],
      );
    expect(named(true, 1e-9, 1e-3, 4)).toEqual(['10^−8', '10^−6', '10^−4']);
    expect(named(false, -14, 12, 1)).toEqual(['−10', '0', '10']);
  });

  it('sorts data by x, and draws each output as its own line', () => {
    const x = { shape: [2], values: Float64Array.of(5, 3) };
    const y = { shape: [2, 2], values: Float64Array.of(50, 51, 30, 31) };
    const [, line] = dataFigure('', { x, y }, [{ label: 'fit', values: y.values }]).series;
    expect([line.x, line.y]).toEqual([
      Float64Array.of(3, 5, NaN, 3, 5),
      Float64Array.of(30, 50, NaN, 31, 51),
    ]);
  });

  it('gives the default minimizers a colour each, and all of ours a look of their own', () => {
    const styleOf = ({ id }: { id: string }) => minimizerStyle({ software: 'fitbench', minimizer: id });
    const usual = minimizers
      .all()
      .filter(({ runsByDefault, types }) => runsByDefault && !types.includes('MCMC'));
    expect(new Set(usual.map((info) => styleOf(info).colour)).size).toBe(usual.length);
    expect(new Set(minimizers.all().map((info) => JSON.stringify(styleOf(info)))).size).toBe(
      minimizers.all().length,
    );
  });
});

describe('pointing and zooming', () => {
  const figure = figureOf({ kind: 'points', names: ['a', 'b', 'c'], error: [1, 0.5, 1] });
  const drawing = drawFigure(figure);
  const at = (x: number, y: number) => ({ left: drawing.main.x.at(x), top: drawing.main.y.at(y) });

  it('finds the point near the pointer, and none far from it', () => {
    expect(tooltipOf(figure, nearestTarget(figure, drawing, at(1.02, 1.1))!)).toEqual({
      heading: 'one · b',
      lines: ['x: 1', 'y: 1 ± 0.5'],
    });
    expect(nearestTarget(figure, drawing, at(0.5, 3))).toBeUndefined();
  });

  it('walks the points by key, and stops at the end', () => {
    expect(targetAfterKey(figure, drawing, 'ArrowRight')).toEqual({ series: 0, index: 0 });
    for (const index of [1, 2])
      expect(targetAfterKey(figure, drawing, 'ArrowRight', { series: 0, index })).toEqual({
        series: 0,
        index: 2,
      });
  });

  it('zooms to a dragged box', () => {
    const { x, y } = zoomToBox(drawing, at(1.5, 3), at(0.5, 1));
    expectClose([...x!, ...y!], [0.5, 1.5, 1, 3], 1e-12);
  });
});
