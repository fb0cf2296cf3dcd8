import { deriveSeed } from '../random.ts';
import { type Colour, type Series, type Style, SYMBOLS } from './figure.ts';

export interface Theme {
  surface: string;
  grid: string;
  ink: string;
  muted: string;
  faint: string;
  good: string;
  bad: string;
  palette: readonly string[];
}

/** Okabe and Ito's colours for colour-blind readers, then some of Paul Tol's. Good and bad are blue and orange. */
export const THEMES = {
  light: {
    surface: '#ffffff',
    grid: '#e6e8ec',
    ink: '#1b212b',
    muted: '#6b7482',
    faint: '#c9cdd4',
    good: '#0072b2',
    bad: '#f3b37a',
    palette:
      '#0072b2 #d55e00 #009e73 #cc79a7 #e69f00 #56b4e9 #332288 #882255 #aa4499 #8c613c #999933 #117733 #3b3b3b'.split(
        ' ',
      ),
  },
  dark: {
    surface: '#1c2027',
    grid: '#2e343e',
    ink: '#e5e8ed',
    muted: '#99a2b1',
    faint: '#4a5260',
    good: '#3d9be0',
    bad: '#8a4a17',
    palette:
      '#3d9be0 #f57c2b #1fc194 #e697c3 #f2bb3f #9ad7fa #9488f0 #d9578f #cf74c0 #bd9168 #bcbc55 #55a862 #d5d5d5'.split(
        ' ',
      ),
  },
} satisfies Record<string, Theme>;

export const DASHES = ['', '7 3', '2.5 2', '9 2.5 2 2.5', '14 3', '9 2 2 2 2 2'];
const SLOTS = THEMES.light.palette.length;

export function paint(colour: Colour, theme: Theme): string {
  return typeof colour === 'number' ? theme.palette[colour % SLOTS] : theme[colour];
}

export function colourOf(series: Series, place: number, theme: Theme): string {
  return paint(series.colour ?? place, theme);
}

/** Minimizers that are often run together stand within thirteen places, so that their colours differ. */
const SEATING = Object.entries({
  fitbench:
    'lm bfgs nelder-mead gauss-newton trf dogleg auto varpro lm-geodesic dfo-ls l-bfgs-b lm-marquardt lm-levenberg ' +
    'ensemble-mcmc steepest-descent cma-es multistart differential-evolution simulated-annealing ' +
    'cg-fr newton-cg trust-exact powell cg-pr',
  lmfit: 'leastsq',
  minuit: 'migrad',
  bumps: 'amoeba',
  scipy: 'SLSQP COBYLA Powell CG TNC L-BFGS-B Nelder-Mead BFGS Newton-CG',
  scipy_ls: 'lm-scipy dogbox trf',
}).flatMap(([software, names]) => names.split(' ').map((name) => `${software}:${name}`));

/**
 * A minimizer's colour, dash and symbol. They depend on its name alone, so they are the same in every run and view.
 * `variant` tells apart one minimizer's derivative methods, which share its colour.
 */
export function minimizerStyle(
  { software, minimizer }: { software: string; minimizer: string },
  variant = 0,
): Required<Style> {
  const name = `${software}:${minimizer}`;
  const seat = SEATING.includes(name) ? SEATING.indexOf(name) : deriveSeed(0, name);
  return {
    colour: seat % SLOTS,
    dash: (seat + variant) % DASHES.length,
    symbol: SYMBOLS[(seat + variant) % SYMBOLS.length],
  };
}
