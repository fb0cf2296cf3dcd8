import { defineConfig } from '@playwright/test';

/** One suite, two hosts. The Electron project reports its tests as skipped where the runtime is absent. */
export default defineConfig({
  testDir: 'tests/e2e',
  timeout: 120_000,
  expect: { timeout: 30_000 },
  workers: 2,
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
  globalSetup: './tests/support/find-browser.ts',
  use: { actionTimeout: 30_000 },
  projects: [{ name: 'browser' }, { name: 'electron' }],
});
