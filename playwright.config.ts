import { defineConfig } from '@playwright/test';

// Each worker loads this file, and takes one of the displays that build/with-display.ts started.
const displays = process.env.HEXPLAIN_DISPLAYS?.split(',');
if (displays) process.env.DISPLAY = displays[Number(process.env.TEST_PARALLEL_INDEX ?? 0)];

export default defineConfig({
  projects: [
    { name: 'install', testDir: 'test/install', timeout: 600_000 },
    { name: 'window', testDir: 'test/e2e', fullyParallel: true },
  ],
  globalSetup: './test/support/scratch-root.ts',
  workers: displays?.length ?? 1,
  timeout: 90_000,
  expect: { timeout: 20_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: 'list',
});
