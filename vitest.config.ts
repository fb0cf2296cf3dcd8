import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['tests/**/*.test.ts'],
    testTimeout: 120_000,
    maxWorkers: '100%',
    clearMocks: false,
    globalSetup: './tests/support/scratch-root.ts',
    hookTimeout: 120_000,
    // The source runs on Node as it is, and Vite's module wrapper slows numerical loops many times over.
    experimental: { viteModuleRunner: false },
  },
});
