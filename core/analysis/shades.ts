/** The colours of table cells, from the matplotlib colour map that the options name. */
import * as d3 from 'd3';
import type { OutputOptions } from '../benchmark/options.ts';
import { type Theme, THEMES } from '../charts/style.ts';

type ColourMap = (position: number) => string;

const DEFAULT_MAP = 'magma_r';

const COLOUR_MAPS = new Map<string, ColourMap>(
  Object.entries({
    ...{ magma: d3.interpolateMagma, inferno: d3.interpolateInferno, plasma: d3.interpolatePlasma },
    ...{ viridis: d3.interpolateViridis, cividis: d3.interpolateCividis, turbo: d3.interpolateTurbo },
    ...{ Blues: d3.interpolateBlues, Greens: d3.interpolateGreens, Greys: d3.interpolateGreys },
    ...{ Oranges: d3.interpolateOranges, Purples: d3.interpolatePurples, Reds: d3.interpolateReds },
    ...{
      BuGn: d3.interpolateBuGn,
      BuPu: d3.interpolateBuPu,
      GnBu: d3.interpolateGnBu,
      OrRd: d3.interpolateOrRd,
    },
    ...{
      PuBu: d3.interpolatePuBu,
      PuRd: d3.interpolatePuRd,
      RdPu: d3.interpolateRdPu,
      YlGn: d3.interpolateYlGn,
    },
    ...{ PuBuGn: d3.interpolatePuBuGn, YlGnBu: d3.interpolateYlGnBu, YlOrBr: d3.interpolateYlOrBr },
    ...{ YlOrRd: d3.interpolateYlOrRd, RdYlGn: d3.interpolateRdYlGn, RdYlBu: d3.interpolateRdYlBu },
    ...{
      RdBu: d3.interpolateRdBu,
      RdGy: d3.interpolateRdGy,
      PuOr: d3.interpolatePuOr,
      PiYG: d3.interpolatePiYG,
    },
    ...{ PRGn: d3.interpolatePRGn, BrBG: d3.interpolateBrBG, Spectral: d3.interpolateSpectral },
    cubehelix: d3.interpolateCubehelixDefault,
    gray: d3.interpolateRgb('black', 'white'),
  }),
);

/** The relative luminance at which black and white text have equal contrast, 4.6. */
const MIDDLE_LUMINANCE = 0.179;

function luminance({ r, g, b }: d3.RGBColor): number {
  const [red, green, blue] = [r, g, b].map((level) =>
    level <= 10.3 ? level / 3294.6 : ((level / 255 + 0.055) / 1.055) ** 2.4,
  );
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue;
}

export function isColourMap(name: string): boolean {
  return COLOUR_MAPS.has(name.replace(/_r$/, ''));
}

/**
 * The background and text colours of a shade from 0 to 1. An unknown colour map gives the default one.
 * Good cells fade towards the page's own colour, so that the eye goes to the bad ones.
 */
export function shader(
  { colourMap, colourRange: [from, to] }: Pick<OutputOptions, 'colourMap' | 'colourRange'>,
  { surface }: Theme = THEMES.light,
): (shade: number) => { fill: string; ink: string } | undefined {
  const name = isColourMap(colourMap) ? colourMap : DEFAULT_MAP;
  const colourAt = COLOUR_MAPS.get(name.replace(/_r$/, '')) as ColourMap;
  // The default map ends dark, which on a dark page would hide the worst cells.
  const flipped = name === DEFAULT_MAP && luminance(d3.rgb(surface)) < MIDDLE_LUMINANCE;
  return (shade) => {
    if (Number.isNaN(shade)) return undefined;
    const position = from + (to - from) * shade;
    const full = colourAt(name.endsWith('_r') !== flipped ? 1 - position : position);
    const colour = d3.rgb(d3.interpolateRgb(surface, full)(0.16 + 0.74 * Math.sqrt(shade)));
    return { fill: colour.formatHex(), ink: luminance(colour) > MIDDLE_LUMINANCE ? '#000000' : '#ffffff' };
  };
}
