import { readFileSync, writeFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { require as requireSource } from 'tsx/cjs/api';
import type { Plugin } from 'vite';

type Prebuilt = Record<string, Record<string, () => NodeJS.TypedArray>>;

interface Options {
  /** Packages whose data is shipped this way, though their code is not. */
  credited: string[];
  noticesFile: string;
}

/**
 * Each export of a `*.prebuilt.ts` is a record of functions that make a typed array. The build calls them all, and puts
 * in their place functions that read the same array from a file. Tests and scripts run the module as it is written.
 */
export function prebuiltPlugin({ credited, noticesFile }: Options): Plugin {
  return {
    name: 'hexplain-prebuilt',
    enforce: 'pre',
    load(id: string): string | null {
      if (!id.endsWith('.prebuilt.ts')) return null;
      const fileName = `${basename(id, '.prebuilt.ts')}.bin`;
      const parts: Uint8Array[] = [];
      const stored = (array: NodeJS.TypedArray): string => {
        const offset = parts.reduce((size, part) => size + part.length, 0);
        parts.push(new Uint8Array(array.buffer, array.byteOffset, array.byteLength));
        // The launcher gives every module `readPrebuilt`.
        return `readPrebuilt('${fileName}', ${array.constructor.name}, ${offset}, ${array.length})`;
      };
      const declarations = Object.entries(requireSource(id, import.meta.url) as Prebuilt).map(
        ([name, makers]) => {
          const readers = Object.entries(makers).map(([key, make]) => `'${key}': () => ${stored(make())}`);
          return `export const ${name} = { ${readers.join(',\n')} };`;
        },
      );
      this.emitFile({ type: 'asset', fileName, source: Buffer.concat(parts) });
      return declarations.join('\n');
    },
    writeBundle({ dir }): void {
      const path = join(dir!, noticesFile);
      const notices = JSON.parse(readFileSync(path, 'utf8')) as object[];
      writeFileSync(path, JSON.stringify([...notices, ...credited.map(noticeOf)], null, 2));
    },
  };
}

function noticeOf(name: string): object {
  const read = (file: string): string => readFileSync(resolve('node_modules', name, file), 'utf8');
  const { version, license } = JSON.parse(read('package.json')) as { version: string; license: string };
  return { name, version, identifier: license, text: read('LICENSE').trim() };
}
