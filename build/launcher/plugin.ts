import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import type { Plugin } from 'vite';

/** How the bundler exports, in case the variable changes. A plain property is quicker to make and to read. */
const EXPORT_GETTER =
  /^Object\.defineProperty\(exports, ["']([\w$]+)["'], \{\s+enumerable: true,\s+get: function ?\(\) \{\s+return ([\w$]+);\s+\}\s+\}\);/gm;

/** Gives each entry a launcher under its plain name, such as `cli.cjs`, and a code cache for this Node. */
export function launcherPlugin(): Plugin {
  return {
    name: 'hexplain-launcher',
    transform(code, id): void {
      if (/^export (let|var) /m.test(code) && !id.includes('node_modules') && id.endsWith('.ts'))
        this.error('Other modules would not see this export change.');
    },
    renderChunk: (code) => code.replace(EXPORT_GETTER, 'exports.$1 = $2;'),
    writeBundle({ dir }, bundle): void {
      const launcher = readFileSync(resolve('build/launcher/launcher.cjs'), 'utf8');
      for (const chunk of Object.values(bundle)) {
        if (chunk.type !== 'chunk' || !chunk.isEntry) continue;
        const start = `module.exports = launcherIn(__dirname).start('${chunk.fileName}');`;
        const program = launcher.replace(/^module\.exports = .*/m, () => start);
        writeFileSync(join(dir!, `${chunk.name}.cjs`), `#!/usr/bin/env node\n${program}`, { mode: 0o755 });
      }
      if (!this.meta.watchMode) precompile(process.execPath, dir!, dir!);
    },
  };
}

/** Writes into `target` the code cache of a built folder, for one Node. */
export function precompile(node: string, built: string, target: string): void {
  // V8 accepts compiled code only under the flags that it was compiled with.
  const env = { ...process.env, NODE_OPTIONS: '' };
  // Removed from here, since Windows keeps a folder while the commands have its files open.
  const cwd = mkdtempSync(join(tmpdir(), 'hexplain-precompile-'));
  try {
    const paths = ['build/launcher/precompile.cjs', built, target].map((path) => resolve(path));
    execFileSync(node, paths, { stdio: 'pipe', env, cwd });
  } finally {
    rmSync(cwd, { recursive: true });
  }
}
