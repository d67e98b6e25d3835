import { chmod } from 'node:fs/promises';
import { join } from 'node:path';
import { svelte } from '@sveltejs/vite-plugin-svelte';
import { defineConfig } from 'electron-vite';
import type { Plugin } from 'vite';
import { alias } from './build/aliases.ts';
import { kernelPlugin } from './build/kernel-plugin.ts';

// CommonJS starts faster than ES modules, and a sandboxed preload can be nothing else.
const output = { format: 'cjs', entryFileNames: '[name].cjs', chunkFileNames: '[name]-[hash].cjs' } as const;

/** Small modules that nearly every command loads. Apart, each would cost a millisecond or two of every start. */
const NEEDED_AT_START = [
  /app\/(errors|limits|numbers|undecodable|visible-text|bytes\/(chunks|source|kernel|views))\.ts$/,
  /app\/.*(catalogue|request|\/names|faults|step-info|arguments|digest-text|number)\.ts$/,
  /main\/(files\/(disk|open-file|descriptor-sink|file-errors)|cli\/(input|output|terminal|windows-console))\.ts$/,
];

function isNeededAtStart(path: string): boolean {
  return NEEDED_AT_START.some((pattern) => pattern.test(path.replaceAll('\\', '/')));
}

/** The licence of every library that is bundled, for the About box. */
const license = { fileName: 'notices.json' };

function executable(name: string): Plugin {
  return { name: 'hexplain-executable', writeBundle: ({ dir }) => chmod(join(dir!, name), 0o755) };
}

export default defineConfig({
  main: {
    resolve: { alias },
    plugins: [kernelPlugin(), executable('cli.cjs')],
    build: {
      target: 'node20',
      // Not minified: that unquotes keys such as new Unicode letters, which older runtimes then cannot parse.
      license,
      rollupOptions: {
        input: { index: 'main/index.ts', worker: 'main/jobs/worker.ts', cli: 'main/cli/index.ts' },
        // The installed command can require a module, but not import one.
        output: {
          ...output,
          dynamicImportInCjs: false,
          codeSplitting: { groups: [{ name: 'common', test: isNeededAtStart }] },
        },
        checks: { pluginTimings: false },
      },
    },
  },
  preload: {
    resolve: { alias },
    build: { target: 'node20', rollupOptions: { input: { index: 'main/preload.ts' }, output } },
  },
  renderer: {
    root: 'renderer',
    resolve: { alias },
    plugins: [kernelPlugin(), svelte()],
    build: {
      target: 'chrome130',
      minify: true,
      cssCodeSplit: false,
      modulePreload: false,
      license,
      // The content security policy allows no data: URLs.
      assetsInlineLimit: 0,
      rollupOptions: {
        input: 'renderer/index.html',
        // Every file is a round trip to the main process, which costs more at launch than unused code does.
        output: { codeSplitting: false },
        checks: { pluginTimings: false },
      },
    },
  },
});
