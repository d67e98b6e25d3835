import { createHash } from 'node:crypto';
import { existsSync } from 'node:fs';
import { mkdir, readFile, rename } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { join, relative, resolve } from 'node:path';
import type { Plugin } from 'vite';

const QUERY = '?wasm';
const CACHE_FOLDER = resolve('node_modules/.cache/hexplain-kernels');
const COMPILER_FLAGS = ['-O3', '--noAssert', '--runtime', 'stub', '--enable', 'simd', '--use', 'abort='];

/** Turns `import wasm from './hex.kernel.ts?wasm'` into the base64 of the compiled module. */
export function kernelPlugin(): Plugin {
  return {
    name: 'hexplain-kernels',
    enforce: 'pre',
    async load(id: string): Promise<string | null> {
      if (!id.endsWith(QUERY)) return null;
      const path = id.slice(0, -QUERY.length);
      this.addWatchFile(path);
      return `export default '${await readFile(await compiled(path), 'base64')}';`;
    },
  };
}

/** The cache key covers one file, so a kernel imports nothing. */
async function compiled(path: string): Promise<string> {
  const compiler = createRequire(import.meta.url)('assemblyscript/package.json') as { version: string };
  const key = createHash('sha256')
    .update(await readFile(path))
    .update(compiler.version + COMPILER_FLAGS.join())
    .digest('hex');
  const target = join(CACHE_FOLDER, `${key}.wasm`);
  if (existsSync(target)) return target;

  await mkdir(CACHE_FOLDER, { recursive: true });
  const partial = join(CACHE_FOLDER, `${key}.${process.pid}.wasm`);
  const asc = await import('assemblyscript/asc');
  const { error, stderr } = await asc.main([relative('.', path), '-o', partial, ...COMPILER_FLAGS]);
  if (error) throw new Error(`${path} does not compile:\n${stderr.toString()}`);
  await rename(partial, target);
  return target;
}
