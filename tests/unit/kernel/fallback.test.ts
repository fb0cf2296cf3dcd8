import { expect, it, vi } from 'vitest';
import { fitBatch } from '../../../core/fitting/batch/index.ts';
import { canCompile } from '../../../core/kernel/index.ts';
import { gaussian, makeBatch } from '../../support/batches.ts';
import { expectClose } from '../../support/close.ts';

it('fits on the plain evaluator where WebAssembly is refused', () => {
  const refusal = vi.spyOn(WebAssembly, 'Module').mockImplementation(function () {
    throw new WebAssembly.CompileError('Refused by the Content Security Policy.');
  });
  try {
    const { x, y, truths, parameters } = makeBatch({ ...gaussian, noise: 0 }, 2);
    expectClose(fitBatch(gaussian.formula, { x, y }, { parameters }).values, truths.flat(), 1e-10);
    expect(canCompile()).toBe(false);
  } finally {
    refusal.mockRestore();
  }
});
