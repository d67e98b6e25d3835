import { defineConfig } from '@playwright/test';

export default defineConfig({
  projects: [
    { name: 'window', testDir: 'test/e2e' },
    { name: 'install', testDir: 'test/install', timeout: 600_000 },
  ],
  globalSetup: './test/support/scratch-root.ts',
  // There is one clipboard and one keyboard focus.
  workers: 1,
  timeout: 60_000,
  expect: { timeout: 10_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
});
