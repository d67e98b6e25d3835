import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'vite';
import { alias } from '../../../build/aliases';
import { scratchFolder } from '../tools';
import { contentsOf, type Kind } from './cases';
import type { Fault } from './faults';

export const INTERRUPTIONS = (['in place', 'whole'] as const).flatMap((kind) =>
  (['kill', 'fail', 'break'] as const).map((fault) => [kind, fault] as const),
);

/** One file, which any Node can run. */
export async function buildSavingProgram() {
  const outDir = scratchFolder();
  const output = { format: 'cjs', entryFileNames: 'program.cjs' } as const;
  await build({
    configFile: false,
    logLevel: 'error',
    resolve: { alias },
    ssr: { noExternal: true },
    build: {
      ssr: 'test/support/interrupted-saves/program.ts',
      outDir,
      target: 'node20',
      rollupOptions: { output },
    },
  });
  return join(outDir, 'program.cjs');
}

/**
 * Stops a save at each of its writes in turn, and checks that the file is, or is recovered to, wholly old or wholly
 * new, and that the user is told which. `run` runs the program, and gives its standard error.
 */
export function checkInterruptedSaves(
  kind: Kind,
  fault: Fault,
  run: (folder: string, args: string[]) => string,
) {
  const root = scratchFolder();
  const noted = (name: string) =>
    existsSync(join(root, name)) ? JSON.parse(readFileSync(join(root, name), 'utf8')) : null;
  for (let at = 1; !noted('0.last'); at++) assert.equal(run(root, [kind, fault, String(at)]), '');

  const { before, after } = contentsOf(kind);
  const seen = new Set<string>();
  for (let at = 1; at <= noted('0.last'); at++) {
    const where = `at write ${at}`;
    const content = readFileSync(join(root, String(at), 'file'));
    const isNew = content.equals(after);
    assert.ok(isNew || content.equals(before), `mixed ${where}`);
    const [ended, [recovered]] = [noted(`${at}.ended`), noted(`${at}.recovered`)];
    if (recovered) assert.equal(recovered.outcome, isNew ? 'completed' : 'undone', where);
    else if (!ended) assert.ok(!isNew, `saved without a word ${where}`);
    if (ended) {
      const { error, ...state } = ended;
      assert.deepEqual(state, { isModified: error !== null, keepsEdits: true, undoes: true }, where);
      if (error) assert.match(error, /the disk is full/, where);
      if (!error?.includes('half saved')) assert.equal(isNew, error === null, where);
    }
    // A disk that refuses to remove a file keeps it until the next write to that folder.
    const left = readdirSync(join(root, String(at))).filter(
      (name) => fault === 'kill' || !name.startsWith('.hexplain-'),
    );
    if (fault !== 'break' && (recovered || ended)) assert.deepEqual(left, ['file'], where);
    assert.deepEqual(readdirSync(join(root, `${at}.journals`)), [], where);
    seen.add(recovered?.outcome ?? (isNew ? 'new' : 'old'));
  }
  for (const outcome of fault === 'kill' ? ['completed', 'undone'] : ['old', 'new'])
    assert.ok(seen.has(outcome), `never ${outcome}`);
  rmSync(root, { recursive: true });
}
