import { svelte } from '@sveltejs/vite-plugin-svelte';
import { defineConfig } from 'electron-vite';
import { alias } from './build/aliases.ts';
import { kernelPlugin } from './build/kernel-plugin.ts';
import { launcherPlugin } from './build/launcher/plugin.ts';
import { prebuiltPlugin } from './build/prebuilt-plugin.ts';

// CommonJS starts faster than ES modules, and a sandboxed preload can be nothing else.
const output = { format: 'cjs', entryFileNames: '[name].cjs', chunkFileNames: '[name]-[hash].cjs' } as const;

/** Slow to start, and seldom used by the modules that import them. In a file of its own, each runs only when it is used. */
const KEPT_APART = /[\\/](character-traits|weights\.generated)\.ts$/;

/** The licence of every library that is bundled, for the About box. */
const license = { fileName: 'notices.json' };

export default defineConfig({
  main: {
    resolve: { alias },
    plugins: [
      kernelPlugin(),
      prebuiltPlugin({ credited: ['iconv-lite'], noticesFile: license.fileName }),
      launcherPlugin(),
    ],
    build: {
      target: 'node20',
      // Not minified: that unquotes keys such as new Unicode letters, which older runtimes then cannot parse.
      license,
      rollupOptions: {
        input: { index: 'main/index.ts', worker: 'main/jobs/worker.ts', cli: 'main/cli/index.ts' },
        // The installed command can require a module, but not import one.
        output: {
          ...output,
          // A launcher takes each entry's plain name.
          entryFileNames: output.chunkFileNames,
          dynamicImportInCjs: false,
          comments: { jsdoc: false },
          codeSplitting: { groups: [{ name: (path) => KEPT_APART.exec(path)?.[1] ?? null }] },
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
