/** A figure as SVG: a function of its data and size alone. */
import { boxOf, drawAxes, drawGuide, tickWidth } from './axes.ts';
import type { Axis, Figure, Series } from './figure.ts';
import { drawLegend, legendOf } from './legend.ts';
import { drawSeries, type Panel } from './marks.ts';
import { domainOf, type Range, scaleOf, type Tick, ticksOf } from './scales.ts';
import { colourOf, type Theme, THEMES } from './style.ts';
import { FONT_SIZE, node, shortened, type SvgNode, svgText } from './svg.ts';

/** The ranges that a reader has zoomed to. */
export type Zoom = Partial<Record<'x' | 'y' | 'lower', Range>>;

export interface DrawOptions {
  width?: number;
  /** Without the legend, which adds to it. */
  height?: number;
  theme?: Theme;
  zoom?: Zoom;
  legend?: boolean;
  /** Unique among the figures of one page. */
  id?: string;
}

export interface Drawing {
  svg: SvgNode;
  main: Panel;
  lower?: Panel;
}

/** Pixels of a PNG per pixel of the figure: 288 to the inch. */
export const PNG_SCALE = 3;

const TOP = 10;
const BOTTOM = 44;
const PANEL_GAP = 12;
const LOWER_SHARE = 0.27;
const TITLE_ROOM = 22;
const WIDEST_LABEL = 140;

function* valuesOn(series: Series[], side: 'x' | 'y'): Generator<ArrayLike<number>> {
  for (const { x, y, kind, low, high, error } of series) {
    if (side === 'x') {
      const half = kind === 'bars' && x.length > 1 ? (x[1] - x[0]) / 2 : 0;
      yield* half ? [[x[0] - half, x[x.length - 1] + half]] : [x];
      continue;
    }
    yield* [y, low ?? [], high ?? [], kind === 'bars' ? [0] : []];
    if (error) yield* [-1, 1].map((sign) => Float64Array.from(y, (value, i) => value + sign * error[i]));
  }
}

function verticalDomain(axis: Axis, series: Series[]): Range {
  const firm = series.filter(({ loose }) => !loose);
  const counted = firm.length > 0 ? firm : series;
  // On a log axis, an error bar that ends just above zero would add many empty decades.
  return domainOf(
    axis,
    valuesOn(axis.log ? counted.map((one) => ({ ...one, error: undefined })) : counted, 'y'),
  );
}

/** As many ticks as fit without their labels touching. */
function horizontalTicks(axis: Axis, domain: Range, width: number): Tick[] {
  for (
    let most = Math.max(2, Math.floor(axis.categories ? width / 24 : Math.min(10, width / 75)));
    ;
    most--
  ) {
    const ticks = ticksOf(axis, domain, most).map((tick) => ({
      ...tick,
      text: shortened(tick.text, WIDEST_LABEL),
    }));
    const named = ticks.filter(({ text }) => text);
    const pitch =
      axis.categories && named.length > 1
        ? (width * (named[1].value - named[0].value)) / (domain[1] - domain[0])
        : width / named.length;
    if (most <= 2 || Math.max(0, ...named.map(tickWidth)) + 12 <= pitch) return ticks;
  }
}

export function drawFigure(figure: Figure, options: DrawOptions = {}): Drawing {
  const {
    width = 640,
    height = 380,
    theme = THEMES.light,
    zoom = {},
    legend = true,
    id = 'figure',
  } = options;
  const shown = figure.series.filter(({ hidden }) => !hidden);
  const floor = height - BOTTOM;
  const split = figure.lower ? Math.round(floor - (floor - TOP) * LOWER_SHARE) : floor;
  const frames = [
    {
      axis: figure.y,
      isLower: false,
      top: TOP,
      bottom: figure.lower ? split - PANEL_GAP : floor,
      zoomed: zoom.y,
    },
    ...(figure.lower
      ? [{ axis: figure.lower, isLower: true, top: split, bottom: floor, zoomed: zoom.lower }]
      : []),
  ].map(({ zoomed, ...frame }) => {
    const { axis, isLower, top, bottom } = frame;
    const domain =
      zoomed ??
      verticalDomain(
        axis,
        shown.filter(({ lower = false }) => lower === isLower),
      );
    const ticks = ticksOf(
      axis,
      domain,
      Math.max(2, Math.floor((bottom - top) / (axis.categories ? 14 : 48))),
    );
    for (const tick of ticks) tick.text = shortened(tick.text, 0.45 * width);
    return { ...frame, ticks, y: scaleOf(domain, axis.categories ? [top, bottom] : [bottom, top], axis.log) };
  });

  const left = Math.ceil(
    TITLE_ROOM + 10 + Math.max(12, ...frames.flatMap(({ ticks }) => ticks.map(tickWidth))),
  );
  const x = scaleOf(
    zoom.x ?? domainOf(figure.x, valuesOn(shown, 'x')),
    [left, Math.max(left + 20, width - 20)],
    figure.x.log,
  );
  const xTicks = horizontalTicks(figure.x, x.domain, x.range[1] - left);

  const panels = frames.map(({ axis, isLower, top, bottom, ticks, y }, place) => {
    const panel = { x, y };
    const clip = `${id}-panel-${place}`;
    const marks = figure.series.flatMap((series, k) =>
      !series.hidden && (series.lower ?? false) === isLower
        ? [drawSeries(series, panel, colourOf(series, k, theme), theme)]
        : [],
    );
    const guides = (figure.guides ?? []).filter(({ lower = false }) => lower === isLower);
    const title = { transform: `translate(14,${(top + bottom) / 2}) rotate(-90)`, 'text-anchor': 'middle' };
    return node(
      'g',
      {},
      node(
        'clipPath',
        { id: clip },
        node('rect', { x: left, y: top, width: boxOf(panel).right - left, height: bottom - top }),
      ),
      drawAxes(
        panel,
        { x: xTicks, y: ticks },
        { labelsX: bottom === floor, gridded: !axis.categories, theme },
      ),
      node('g', { 'clip-path': `url(#${clip})` }, ...marks),
      ...guides.flatMap((guide) => drawGuide(guide, panel, theme)),
      node('text', title, shortened(axis.label, bottom - top + 30)),
    );
  });

  const entries = legend ? legendOf(figure, theme).filter(({ hidden }) => !hidden) : [];
  const keyLeft = Math.min(left, 70);
  const key = entries.length > 0 ? drawLegend(entries, keyLeft, height + 4, width - keyLeft) : undefined;
  const fullHeight = height + (key?.height ?? 0);
  const svg = node(
    'svg',
    {
      ...{
        xmlns: 'http://www.w3.org/2000/svg',
        width,
        height: fullHeight,
        viewBox: `0 0 ${width} ${fullHeight}`,
      },
      ...{ role: 'img', 'aria-label': figure.title, fill: theme.ink },
      ...{ 'font-family': 'Inter, Helvetica, Arial, sans-serif', 'font-size': FONT_SIZE },
    },
    node('rect', { width, height: fullHeight, fill: theme.surface }),
    ...panels,
    node('text', { x: (left + x.range[1]) / 2, y: height - 6, 'text-anchor': 'middle' }, figure.x.label),
    ...(key ? [key.legend] : []),
  );
  const [main, lower] = frames.map(({ y }) => ({ x, y }));
  return { svg, main, lower };
}

/** A file's worth of SVG: on white, with its legend. */
export function figureSvg(
  figure: Figure,
  options: Pick<DrawOptions, 'width' | 'height' | 'zoom'> = {},
): string {
  return svgText(drawFigure(figure, options).svg);
}
