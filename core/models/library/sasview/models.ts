/**
 * SasView's small-angle scattering models in one dimension, without smearing or polydispersity.
 * x is q in 1/Å, lengths are in Å, scattering length densities in 1e-6/Å² and intensities in 1/cm.
 */
import { composeModel } from '../../compose.ts';
import { type BuiltInModel, entriesOf, type Recipe } from '../entry.ts';
import { peakOf } from '../guesses.ts';
import { averagedModel } from './averages.ts';
import { intensity, shape } from './intensity.ts';
import { chainModel } from './worm-like-chain.ts';

const entry = entriesOf('sasview');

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
const withRims = (axis: keyof typeof ALONG): string => `(abs(length_${axis}) + 2*abs(thick_rim_${axis}))`;
const coreInShell = (core: string, whole: string, shell = 'sld_shell'): string =>
  `(sld_core - ${shell})*${core} + (${shell} - sld_solvent)*${whole}`;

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
        section: averagedModel(
          { over: 'phi', width: '2*radius*max(1, abs(axis_ratio))', height: '0' },
          ['radius', 'axis_ratio'],
          `${where.F}^2`,
        ),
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
      average: { over: 'theta', width: '2*radius', height: 'length' },
      where: { V: 'pi*radius^2*length', F: `(sld - sld_solvent)*${cylinder('radius', 'length')}` },
      empty: 'radius <= 0 || length <= 0',
    }),
  ),
  entry(
    'core_shell_cylinder',
    ['Core-shell cylinder', 'A cylinder with a shell on its side and its ends.'],
    shape({
      parameters: { sld_core: 4, sld_shell: 4, sld_solvent: 1, radius: 20, thickness: 20, length: 400 },
      average: { over: 'theta', width: '2*max(abs(radius), abs(R))', height: 'max(abs(length), abs(L))' },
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
      average: { over: 'u', width: '2*radius_equatorial', height: '2*radius_polar' },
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
      average: { over: 'u', width: '2*max(abs(radius_equat_core), abs(A))', height: '2*max(abs(c), abs(C))' },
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
      average: {
        over: 'u,phi',
        width: '2*max(abs(radius_equat_minor), abs(radius_equat_major))',
        height: '2*radius_polar',
      },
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
      average: { over: 'u,phi', width: 'sqrt(length_a^2 + length_b^2)', height: 'length_c' },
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
      average: {
        over: 'u,phi',
        width: `sqrt(${withRims('a')}^2 + ${withRims('b')}^2)`,
        height: withRims('c'),
      },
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
      // Disorder in a stack spreads it without limit.
      average: { over: 'theta', width: '2*radius', height: 'n == 1 ? max(abs(thick_core), abs(D)) : 1/0' },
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
