/**
 * SasView's small-angle scattering models in one dimension, without smearing or polydispersity.
 * x is q in 1/Å, lengths are in Å, scattering length densities in 1e-6/Å² and intensities in 1/cm.
 */
import { composeModel } from '../../compose.ts';
import { evaluatorOf, METHODS } from '../../derivative-orders.ts';
import type { Model } from '../../model.ts';
import { type BuiltInModel, entriesOf, type Recipe } from '../entry.ts';
import { peakOf } from '../guesses.ts';
import { type Average, averagedModel } from './averages.ts';
import { sizeGuess } from './size-guess.ts';
import { chainModel } from './worm-like-chain.ts';

const entry = entriesOf('sasview');

type Parameters = Recipe['parameters'];

/** The angles that a shape accepts, though its average over all orientations does not depend on them. */
export const ORIENTATION_ANGLES: Record<string, readonly string[]> = {
  ...Object.fromEntries(
    ['cylinder', 'core_shell_cylinder', 'ellipsoid', 'core_shell_ellipsoid', 'stacked_disks'].map((name) => [
      `sasview.${name}`,
      ['theta', 'phi'],
    ]),
  ),
  ...Object.fromEntries(
    ['triaxial_ellipsoid', 'parallelepiped', 'core_shell_parallelepiped'].map((name) => [
      `sasview.${name}`,
      ['theta', 'phi', 'psi'],
    ]),
  ),
};

// Amplitudes. Products are bracketed so that only one factor varies with the direction.
const ball = (radius: string): string => `bessel_lambda(1.5, x*${radius})`;
const sphere = (R: string): string => `4*pi/3*${R}^3*${ball(R)}`;
const ellipsoid = (a: string, c: string): string =>
  `4*pi/3*${a}^2*${c}*${ball(`sqrt(${a}^2*m^2 + ${c}^2*u^2)`)}`;
const slab = (thickness: string, along: string): string => `${thickness}*sinc(x*${thickness}/2*${along})`;
const cylinder = (R: string, L: string): string => `pi*${R}^2*${slab(L, 'u')}*bessel_lambda(1, x*${R}*m)`;
const ALONG = { a: '(m*sin_phi)', b: '(m*cos_phi)', c: 'u' };
const side = (axis: keyof typeof ALONG): string => slab(`length_${axis}`, ALONG[axis]);
const rim = (axis: keyof typeof ALONG): string =>
  `(sld_${axis} - sld_solvent)*(${slab(`(length_${axis} + 2*thick_rim_${axis})`, ALONG[axis])} - ${axis})`;
const coreInShell = (core: string, whole: string, shell = 'sld_shell'): string =>
  `(sld_core - ${shell})*${core} + (${shell} - sld_solvent)*${whole}`;

function intensity(parameters: Parameters, P: string, where?: Recipe['where']): Recipe {
  return {
    parameters: { scale: 1, background: 0.001, ...parameters },
    formula: `scale*${P} + background`,
    where,
    guess: sizeGuess(parameters),
    solveFor: ['scale', 'background'],
  };
}

interface Shape {
  parameters: Parameters;
  average?: Average;
  /** The amplitude F and the volume V, after what they need. */
  where: Record<string, string> & { F: string; V: string };
  /** What is averaged. */
  square?: string;
  /** When the shape scatters nothing. */
  empty?: string;
}

/** A lone disk is spared the sum over layers, which the kernel cannot vectorise. */
function byLayers(lone: Model, stacked: Model): Model {
  const layers = stacked.parameterNames.indexOf('n_stacking');
  return {
    ...stacked,
    bind(x) {
      const [one, several] = [lone.bind(x), stacked.bind(x)];
      return evaluatorOf(
        one.size,
        (order) => (params, out) =>
          (Math.round(params[layers]) === 1 ? one : several)[METHODS[order]]?.(params, out),
      );
    },
  };
}

function shape({ parameters, average, where, square = 'F^2', empty = 'V == 0' }: Shape): Recipe {
  const integrandOf = (text: string): string => `(${empty} ? 0 : 1e-4*scale/V)*(${text}) + background`;
  const recipe = intensity(parameters, `1e-4*${average ? `mean(${square})` : square}/V`, where);
  if (!average) return { ...recipe, computed: integrandOf(square) };
  return {
    ...recipe,
    computed(names, writeOut) {
      const meanOf = (text: string): Model => averagedModel(average, names, writeOut(integrandOf(text)));
      return names.includes('n_stacking') ? byLayers(meanOf('F^2'), meanOf(square)) : meanOf(square);
    },
  };
}

function flexibleCylinder(): Recipe {
  const parameters = {
    length: 1000,
    kuhn_length: 100,
    radius: 20,
    axis_ratio: 1.5,
    sld: 1,
    sld_solvent: 6.3,
  };
  const where = {
    K: '1e-4*(sld - sld_solvent)^2*pi*radius^2*axis_ratio^2*length',
    F: 'bessel_lambda(1, x*radius*sqrt(sin_phi^2 + axis_ratio^2*cos_phi^2))',
  };
  return {
    ...intensity(parameters, 'K*chain(x, length, kuhn_length)*mean(F^2)', where),
    computed(names, writeOut) {
      const models = {
        chain: chainModel(),
        section: averagedModel('phi', ['radius', 'axis_ratio'], `${where.F}^2`),
      };
      const members = Object.entries(models).map(([name, model]) => ({
        name,
        model,
        arguments: model.parameterNames.map(writeOut),
      }));
      return composeModel(names, members, writeOut('scale*K*chain*section + background'));
    },
  };
}

export const sasviewModels: BuiltInModel[] = [
  entry(
    'sphere',
    ['Sphere', 'A uniform sphere.'],
    shape({
      parameters: { sld: 1, sld_solvent: 6, radius: 50 },
      where: { V: '4*pi/3*radius^3', F: `(sld - sld_solvent)*V*${ball('radius')}` },
    }),
  ),
  entry(
    'core_shell_sphere',
    ['Core-shell sphere', 'A sphere with one shell.'],
    shape({
      parameters: { radius: 60, thickness: 10, sld_core: 1, sld_shell: 2, sld_solvent: 3 },
      where: { R: 'radius + thickness', V: '4*pi/3*R^3', F: coreInShell(sphere('radius'), sphere('R')) },
    }),
  ),
  entry(
    'cylinder',
    ['Cylinder', 'A uniform right circular cylinder.'],
    shape({
      parameters: { sld: 4, sld_solvent: 1, radius: 20, length: 400 },
      average: 'theta',
      where: { V: 'pi*radius^2*length', F: `(sld - sld_solvent)*${cylinder('radius', 'length')}` },
      empty: 'radius <= 0 || length <= 0',
    }),
  ),
  entry(
    'core_shell_cylinder',
    ['Core-shell cylinder', 'A cylinder with a shell on its side and its ends.'],
    shape({
      parameters: { sld_core: 4, sld_shell: 4, sld_solvent: 1, radius: 20, thickness: 20, length: 400 },
      average: 'theta',
      where: {
        R: 'radius + thickness',
        L: 'length + 2*thickness',
        V: 'pi*R^2*L',
        F: coreInShell(cylinder('radius', 'length'), cylinder('R', 'L')),
      },
    }),
  ),
  entry(
    'ellipsoid',
    ['Ellipsoid', 'A uniform ellipsoid of revolution.'],
    shape({
      parameters: { sld: 4, sld_solvent: 1, radius_polar: 20, radius_equatorial: 400 },
      average: 'u',
      where: {
        V: '4*pi/3*radius_equatorial^2*radius_polar',
        F: `(sld - sld_solvent)*${ellipsoid('radius_equatorial', 'radius_polar')}`,
      },
    }),
  ),
  entry(
    'core_shell_ellipsoid',
    ['Core-shell ellipsoid', 'An ellipsoid of revolution with one shell.'],
    shape({
      parameters: {
        radius_equat_core: 20,
        x_core: 3,
        thick_shell: 30,
        x_polar_shell: 1,
        sld_core: 2,
        sld_shell: 1,
        sld_solvent: 6.3,
      },
      average: 'u',
      where: {
        c: 'radius_equat_core*x_core',
        A: 'radius_equat_core + thick_shell',
        C: 'c + thick_shell*x_polar_shell',
        V: '4*pi/3*A^2*C',
        F: coreInShell(ellipsoid('radius_equat_core', 'c'), ellipsoid('A', 'C')),
      },
    }),
  ),
  entry(
    'triaxial_ellipsoid',
    ['Triaxial ellipsoid', 'A uniform ellipsoid with three different axes.'],
    shape({
      parameters: {
        sld: 4,
        sld_solvent: 1,
        radius_equat_minor: 20,
        radius_equat_major: 400,
        radius_polar: 10,
      },
      average: 'u,phi',
      where: {
        r: `sqrt((radius_equat_minor*${ALONG.a})^2 + (radius_equat_major*${ALONG.b})^2 + (radius_polar*u)^2)`,
        V: '4*pi/3*radius_equat_minor*radius_equat_major*radius_polar',
        F: `(sld - sld_solvent)*V*${ball('r')}`,
      },
    }),
  ),
  entry(
    'parallelepiped',
    ['Parallelepiped', 'A uniform rectangular box.'],
    shape({
      parameters: { sld: 4, sld_solvent: 1, length_a: 35, length_b: 75, length_c: 400 },
      average: 'u,phi',
      where: {
        V: 'length_a*length_b*length_c',
        F: `(sld - sld_solvent)*${side('a')}*${side('b')}*${side('c')}`,
      },
    }),
  ),
  entry(
    'core_shell_parallelepiped',
    ['Core-shell parallelepiped', 'A box with a slab on each face, and bare edges.'],
    shape({
      parameters: {
        sld_core: 1,
        sld_a: 2,
        sld_b: 4,
        sld_c: 2,
        sld_solvent: 6,
        length_a: 35,
        length_b: 75,
        length_c: 400,
        thick_rim_a: 10,
        thick_rim_b: 10,
        thick_rim_c: 10,
      },
      average: 'u,phi',
      where: {
        a: side('a'),
        b: side('b'),
        c: side('c'),
        V: 'length_a*length_b*length_c + 2*(thick_rim_a*length_b*length_c + thick_rim_b*length_a*length_c + thick_rim_c*length_a*length_b)',
        F: `(sld_core - sld_solvent)*a*b*c + ${rim('a')}*b*c + ${rim('b')}*a*c + ${rim('c')}*a*b`,
      },
    }),
  ),
  entry(
    'stacked_disks',
    ['Stacked disks', 'Layered disks in a stack; n_stacking is rounded, so it is fixed.'],
    shape({
      parameters: {
        thick_core: 10,
        thick_layer: 10,
        radius: 15,
        n_stacking: { value: 1, vary: false },
        sigma_d: 0,
        sld_core: 4,
        sld_layer: 0,
        sld_solvent: 5,
      },
      average: 'theta',
      where: {
        n: 'rint(n_stacking)',
        D: 'thick_core + 2*thick_layer',
        psi: 'x*D*u',
        S: 'n <= 1 ? n : n + 2*restack(0, n, -(psi*sigma_d)^2/2, psi)',
        V: 'n*pi*radius^2*D',
        F: coreInShell(cylinder('radius', 'thick_core'), cylinder('radius', 'D'), 'sld_layer'),
      },
      square: 'F^2*S',
    }),
  ),
  entry(
    'flexible_cylinder_elliptical',
    ['Flexible elliptical cylinder', 'A worm-like chain with an elliptical cross-section.'],
    flexibleCylinder(),
  ),
  entry('line', ['Line (SasView)', 'A straight line.'], {
    ...intensity({ intercept: 1, slope: 1 }, '(intercept + slope*x)'),
    solveFor: ['intercept', 'slope'],
  }),
  entry(
    'lorentz',
    ['Ornstein-Zernike', 'Fluctuations with one correlation length.'],
    intensity({ cor_length: 50 }, '1/(1 + (x*cor_length)^2)'),
  ),
  entry(
    'dab',
    ['Debye-Anderson-Brumberger', 'Two phases mixed at random.'],
    intensity({ cor_length: 50 }, 'cor_length^3/(1 + (x*cor_length)^2)^2'),
  ),
  entry('broad_peak', ['Broad peak', 'A Lorentzian-like peak on a power law.'], {
    ...intensity(
      {
        porod_scale: 1e-5,
        porod_exp: 3,
        lorentz_scale: 10,
        lorentz_length: 50,
        peak_pos: 0.1,
        lorentz_exp: 2,
      },
      '(porod_scale/x^porod_exp + lorentz_scale/(1 + (abs(x - peak_pos)*lorentz_length)^lorentz_exp))',
    ),
    guess(curve) {
      const { center, width } = peakOf(curve);
      return { peak_pos: center, lorentz_length: 1 / width };
    },
    solveFor: ['porod_scale', 'lorentz_scale', 'background'],
  }),
];
