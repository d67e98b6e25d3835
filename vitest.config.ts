import { defineConfig } from 'vitest/config';
import { alias } from './build/aliases.ts';
import { kernelPlugin } from './build/kernel-plugin.ts';

export default defineConfig({
  resolve: { alias },
  plugins: [kernelPlugin()],
  test: {
    include: ['test/unit/**/*.test.ts'],
    globalSetup: ['test/support/scratch-root.ts'],
    setupFiles: ['test/support/seed.ts'],
    testTimeout: process.env.HEXPLAIN_RUNS ? 1_800_000 : 60_000,
    // The engine keeps no state between calls, and loading it once per file would double the run.
    isolate: false,
    maxWorkers: '100%',
  },
});
