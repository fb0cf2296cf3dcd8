/** What the bundled examples are made from. */

export interface Example {
  name: string;
  description: string;
  software: string;
  /** The `function` key, with its starts. */
  formula: string;
  /** The true parameters, for each dataset. */
  truths: number[][];
  x: number[];
  /** The standard deviation of a value. Without it, the values are Poisson counts. */
  noise?: (value: number) => number;
  keys?: Record<string, string>;
}

const evenly = (from: number, to: number, count: number) =>
  Array.from({ length: count }, (_, i) => from + ((to - from) * i) / (count - 1));
const inRatios = (from: number, to: number, count: number) =>
  evenly(Math.log(from), Math.log(to), count).map(Math.exp);

export const EXAMPLE_SETS: { id: string; label: string; description: string; examples: Example[] }[] = [
  {
    id: 'counts',
    label: 'Counts',
    description:
      'Few counts per bin, some of them zero. Compare the poisson cost with the weighted one, which such data mislead.',
    examples: [
      {
        name: 'Decay counts',
        description: 'A radioactive decay that fades into a faint background.',
        software: 'fitbench',
        formula: 'n0*exp(-x/tau) + background; n0=20, tau=5, background=1',
        truths: [[40, 2.2, 0.5]],
        x: evenly(0, 14.75, 60),
        keys: { parameter_ranges: "{'n0': (1, 200), 'tau': (0.1, 20), 'background': (0.001, 10)}" },
      },
      {
        name: 'Faint line',
        description: 'A spectral line of a few counts on a flat background.',
        software: 'fitbench',
        formula:
          'height*exp(-(x - centre)^2/(2*sigma^2)) + background; height=5, centre=6.1, sigma=0.5, background=2',
        truths: [[12, 6.4, 0.25, 1.5]],
        x: evenly(4, 9, 81),
      },
    ],
  },
  {
    id: 'peaks',
    label: 'Peaks',
    description: "Spectra and diffraction peaks, as a formula and in Mantid's function language.",
    examples: [
      {
        name: 'Overlapping doublet',
        description: 'Two Lorentzian lines of one width that are barely resolved.',
        software: 'fitbench',
        formula:
          'a1/(1 + ((x - c1)/w)^2) + a2/(1 + ((x - c2)/w)^2) + b; a1=5, c1=588.5, w=0.5, a2=5, c2=590, b=0',
        truths: [[10, 589, 0.22, 5, 589.6, 0.4]],
        x: evenly(587, 592, 101),
        noise: () => 0.15,
      },
      {
        name: 'Time-of-flight peak',
        description: 'A skewed neutron diffraction peak on a sloping background.',
        software: 'mantid',
        formula:
          'name=LinearBackground,A0=5,A1=0; name=BackToBackExponential,I=2000,A=0.1,B=0.05,X0=510,S=10',
        truths: [[10, 0.02, 4000, 0.08, 0.03, 500, 7]],
        x: evenly(380, 740, 121),
        noise: (value) => 0.3 * Math.sqrt(value),
        keys: { fit_ranges: "{'x': [400, 720]}" },
      },
    ],
  },
  {
    id: 'scattering',
    label: 'Scattering',
    description: "Small-angle scattering, with SasView's models. x is q in 1/Å and y the intensity in 1/cm.",
    examples: [
      {
        name: 'Spheres',
        description: 'Spheres of one size, whose fringes give the cost several minima in the radius.',
        software: 'sasview',
        formula: 'name=sphere,scale=0.02,radius=45,background=0.01',
        truths: [[0.01, 60, 0.005]],
        x: inRatios(0.005, 0.3, 90),
        noise: (value) => 0.03 * value,
        keys: { plot_scale: "'loglog'" },
      },
      {
        name: 'Cylinders',
        description: 'Rods in all orientations.',
        software: 'sasview',
        formula: 'name=cylinder,scale=0.02,radius=15,length=200,background=0.01',
        truths: [[0.01, 22, 350, 0.002]],
        x: inRatios(0.003, 0.3, 70),
        noise: (value) => 0.03 * value,
        keys: { plot_scale: "'loglog'" },
      },
    ],
  },
  {
    id: 'ode',
    label: 'Differential_equations',
    description: 'Models that are integrated numerically, with the equations written as formulas.',
    examples: [
      {
        name: 'Reaction intermediate',
        description: 'A turns into B, which pairs off. Only B is measured.',
        software: 'ode',
        formula:
          'dA/dt = -k1*A; dB/dt = k1*A - k2*B^2; A(0) = a0; B(0) = 0; observe = B; k1 = 0.3; k2 = 1; a0 = 1',
        truths: [[0.9, 0.4, 2]],
        x: evenly(0.25, 10, 40),
        noise: () => 0.015,
      },
      {
        name: 'Wide pendulum',
        description: 'The angle of a damped pendulum that is let go far from the vertical.',
        software: 'ode',
        formula:
          'dq/dt = v; dv/dt = -w^2*sin(q) - gamma*v; q(0) = q0; v(0) = 0; observe = q; w = 1.8; gamma = 0.5; q0 = 2',
        truths: [[2, 0.25, 2.4]],
        x: evenly(0.2, 12, 60),
        noise: () => 0.04,
      },
    ],
  },
  {
    id: 'joint',
    label: 'Joint_fit',
    description: 'One model fitted to several datasets at once, with shared parameters.',
    examples: [
      {
        name: 'Three detectors',
        description: 'Three detectors see one damped oscillation, each with its own amplitude and phase.',
        software: 'fitbench',
        formula: 'amplitude*exp(-rate*x)*cos(omega*x + phase); amplitude=0.2, rate=0.5, omega=4, phase=0',
        truths: [
          [0.25, 0.3, 4.2, 0],
          [0.18, 0.3, 4.2, 0.9],
          [0.21, 0.3, 4.2, -1.1],
        ],
        x: evenly(0, 6, 61),
        noise: () => 0.012,
        keys: { ties: "['rate', 'omega']" },
      },
    ],
  },
  {
    id: 'many-minima',
    label: 'Many_minima',
    description:
      'Costs with many local minima, where local methods stop short. All parameters are bounded, so global methods can run.',
    examples: [
      {
        name: 'Unknown frequency',
        description:
          'A sine from ten random starts. The cost has a minimum for every wrong number of cycles.',
        software: 'fitbench',
        formula: 'amplitude*sin(omega*x + phase); amplitude=1, omega={omega}, phase={phase}',
        truths: [[1.5, 3.7, 0.6]],
        x: evenly(0, 12, 80),
        noise: () => 0.2,
        keys: {
          parameter_ranges: "{'amplitude': (0.1, 5), 'omega': (0.2, 8), 'phase': (-4, 4)}",
          n_fits: '10',
          parameter_means: "'omega=4, phase=0'",
          parameter_sigmas: "'omega=1, phase=1'",
          seed: '1',
        },
      },
      {
        name: 'Beats',
        description: 'Two close tones, from a start that has neither.',
        software: 'fitbench',
        formula: 'a1*sin(w1*x) + a2*sin(w2*x); a1=1, w1=1.5, a2=1, w2=5',
        truths: [[1, 3, 0.7, 3.5]],
        x: evenly(0, 20, 120),
        noise: () => 0.15,
        keys: { parameter_ranges: "{'a1': (0.1, 3), 'w1': (0.5, 6), 'a2': (0.1, 3), 'w2': (0.5, 6)}" },
      },
    ],
  },
];
