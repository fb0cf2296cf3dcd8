/** A plug-in whose minimizers go wrong in every way that a run must survive, and one of each other kind of entry. */
import type { PluginHost } from '../../core/plugins/plugin.ts';

const atStart = ({ start }: { start: Float64Array }) => ({
  params: start,
  stop: 'small-step' as const,
  iterations: 1,
});

function spin(milliseconds: number) {
  for (const until = performance.now() + milliseconds; performance.now() < until;);
}

export default function register(host: PluginHost) {
  const add = (id: string, solve: (task: { start: Float64Array }) => unknown, supportsBounds = true) =>
    host.addMinimizer({ id, supportsBounds, runsByDefault: false, solve: solve as typeof atStart });
  add('stays', atStart, false);
  add('hangs', () => spin(Infinity));
  add('dawdles', (task) => (spin(30), atStart(task)));
  add('exits', () => process.exit(7));
  add('throws', () => {
    throw new Error('out of ideas');
  });
  add('gives-nan', (task) => ({ ...atStart(task), params: task.start.map(() => NaN) }));
  add('gives-nothing', () => undefined);
  add('strays', (task) => ({ ...atStart(task), params: task.start.map(() => 100) }));

  host.addCostFunction({
    id: 'doubled',
    tag: 'DoubledCostFunc',
    label: 'Twice the residual',
    leastSquares: true,
    usesErrors: false,
    terms: ({ y }) => ({
      residuals: (f, out) => y.forEach((value, i) => (out[i] = 2 * (value - f[i]))),
      slopes: (_f, out) => void out.fill(-2),
    }),
  });
  host.addModel({ id: 'ray', formula: 'gain * x', parameters: { gain: 1 } });
  host.addDerivativeMethod({
    id: 'unit-step',
    label: 'Differences over a step of 1',
    advice: 'Exact for a linear model.',
    aliases: [],
    precision: 1e-15,
    substitute: (_subject, order) => (order === 'hessian' ? 'exact' : undefined),
    jacobian: (subject) => (params, out) => {
      const m = subject.evaluator.size;
      const [here, there] = [new Float64Array(m), new Float64Array(m)];
      subject.values(params, here);
      params.forEach((value, j) => {
        subject.values(params.with(j, value + 1), there);
        out.set(
          there.map((f, i) => f - here[i]),
          j * m,
        );
      });
    },
    hessian: (subject) => subject.evaluator.hessian!,
  });
  host.addFormat({
    id: 'ray',
    label: 'Values along a ray',
    matches: ({ text }) => text.startsWith('RAY'),
    read({ text }) {
      const y = Float64Array.from(text.trim().split(/\s+/).slice(1), Number);
      const model = { kind: 'built-in', id: 'ray', options: {} };
      const about = { name: 'Ray', format: 'ray', description: '', equation: 'gain * x' };
      return { ...about, model, parameterNames: ['gain'], starts: [[1]], x: [y.map((_, i) => i + 1)], y };
    },
  });
}
