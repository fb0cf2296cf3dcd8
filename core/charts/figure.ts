/** A chart as plain data. The window, the report, SVG, PNG and PDF all draw it with drawFigure. */

/** A slot of the palette, or a colour with a meaning. */
export type Colour = number | 'ink' | 'muted' | 'faint' | 'good' | 'bad';

export const SYMBOLS = ['circle', 'square', 'triangle', 'diamond', 'wedge', 'plus', 'cross'] as const;
export type Marker = (typeof SYMBOLS)[number];

export interface Style {
  /** By default, the slot of the series' place in the figure. */
  colour?: Colour;
  /** 0 is solid; 1, 2 and 3 are dashed, dotted and dash-dotted; 4 and 5 are longer patterns. */
  dash?: number;
  symbol?: Marker;
}

export interface Axis {
  label: string;
  log?: boolean;
  /** Either end may be left to the data. */
  domain?: [number | undefined, number | undefined];
  /** Names for the values 0, 1, 2... On the y axis they run from the top. */
  categories?: string[];
  /** `share` shows 0.5 as 50%; `integer` puts no tick between whole numbers. */
  format?: 'share' | 'integer';
}

export interface Series extends Style {
  /** Series with the same label share one legend entry. An empty label has none. */
  label: string;
  /**
   * Lines join the points in the order given, and break at NaN. A step holds each y until the next x.
   * Bars are centred on evenly spaced x. Cells are unit squares. A band fills from `low` to `high`.
   */
  kind: 'line' | 'step' | 'points' | 'bars' | 'cells' | 'band';
  x: ArrayLike<number>;
  y: ArrayLike<number>;
  /** Error bars of ± this much. */
  error?: ArrayLike<number>;
  /** Uneven error bars, or the edges of a band. */
  low?: ArrayLike<number>;
  high?: ArrayLike<number>;
  /** Drawn in the lower panel. */
  lower?: boolean;
  /** The radius of a point or the width of a line, in pixels. */
  size?: number;
  opacity?: number;
  hollow?: boolean;
  /** The y range ignores it: for a curve that may be wildly off, such as a start or a failed fit. */
  loose?: boolean;
  /** Not drawn. In the window it keeps a legend entry, to bring it back. */
  hidden?: boolean;
  /** Each point's name, for its tooltip. */
  names?: ArrayLike<string>;
}

/** A thin reference line across a panel, at one x or one y. */
export interface Guide {
  x?: number;
  y?: number;
  lower?: boolean;
  label?: string;
  colour?: Colour;
}

export interface Figure {
  /** The accessible name, and the name of exported files. It is not drawn. */
  title: string;
  x: Axis;
  y: Axis;
  /** The y axis of a smaller panel beneath, which shares x: for residuals. */
  lower?: Axis;
  series: Series[];
  guides?: Guide[];
}
