import { fstatSync } from 'node:fs';
import { dirname } from 'node:path';
import { CHUNK_SIZE } from '@app/bytes/chunks';
import { displacedRanges, joined } from '@app/bytes/edits/changes';
import type { Tree } from '@app/bytes/edits/forest';
import type { Snapshot } from '@app/bytes/edits/snapshot';
import { readBytes } from '@app/bytes/source';
import type { FileChange } from '@app/contract/requests/documents';
import { cancelledError, ioError } from '@app/errors';
import { MAX_BYTES_IN_MEMORY } from '@app/limits';
import { countOf } from '@app/numbers';
import { isolated } from '@app/visible-text';
import { followLinks, statOf, writeAtomically } from '../files/atomic-write';
import { isSameFile } from '../files/convert-destination';
import { exists, IS_WINDOWS, isRegularFile, removeQuietly } from '../files/disk';
import { cannot } from '../files/file-errors';
import { flushFolder, storedStamp, writeJournal, type Patch } from '../files/journal';
import { hasChanged, openFile, type OpenFile } from '../files/open-file';
import { HalfSavedError, patchInPlace } from '../files/patch';
import { viewSource } from '../files/source-handle';
import { changeAt, stampOf } from '../files/watch';
import { PermissionsLostError } from '../files/windows-replace';
import { storeOf, type Editor } from './editor';
import { keepFormerBytes, type Write } from './former-bytes';

/** A patch is written four times: twice to the journal, to the file, and aside for undo. */
const PATCH_COST = 4;

const CHANGES: Record<FileChange, string> = {
  deleted: 'moved or deleted',
  replaced: 'replaced',
  grown: 'added to',
  shrunk: 'shortened',
  modified: 'changed',
};

export interface SaveTools {
  journals: string;
  signal: AbortSignal;
  write: Write;
}

/** Saves to the document's own file, or to `chosen`, and gives a warning or null. If it fails, the edits are kept. */
export async function save(editor: Editor, chosen: string | null, tools: SaveTools): Promise<string | null> {
  if (chosen !== null) return rewrite(editor, chosen, tools);
  const { path, name } = editor.info;
  if (editor.obstacle) throw ioError(editor.obstacle);
  const change = await changeAt(path!, editor.stamp!);
  if (change)
    throw ioError(`Another program has ${CHANGES[change]} ${isolated(name)}, so it was not saved over.`);
  // By its mode, because root may write anything.
  if (!(statOf(path!)!.mode & 0o222n)) throw cannot('write', path!, 'it is read-only');
  const comparison = editor.edits().comparison();
  const { size } = editor.info;
  if (size !== comparison.savedSize || size <= MAX_BYTES_IN_MEMORY) return rewrite(editor, path!, tools);
  let patched = 0;
  for (const { length } of displacedRanges(comparison)) patched += length;
  return PATCH_COST * patched > size ? rewrite(editor, path!, tools) : patch(editor, path!, tools);
}

async function rewrite(editor: Editor, path: string, tools: SaveTools): Promise<string | null> {
  if (exists(path) && !isRegularFile(path)) throw cannot('write', path, 'it is not a file');
  const history = editor.edits();
  const old = editor.storage instanceof Uint8Array ? null : editor.storage;
  const stale = old && old.size > MAX_BYTES_IN_MEMORY && hasChanged(old) ? onChangedFile(editor, old) : null;
  const snapshotOf = stale?.snapshotOf ?? ((tree: Tree): Snapshot<OpenFile> => history.snapshot(tree));
  let warning = stale?.warning ?? null;

  let former: ((newFile: Tree) => Tree) | null = null;
  let journal: string | null = null;
  let endMove = (): void => {};
  try {
    await writeAtomically(
      path,
      async (target) => {
        const before = statOf(path);
        const replacement = {
          ino: String(stampOf(target.fd).ino),
          size: String(history.size),
          pid: process.pid,
        };
        // The rename is safe without it, and a full disk there must not stop Save As.
        journal = await writeJournal(tools.journals, {
          path,
          before: before ? storedStamp(before) : null,
          replacement,
        }).catch(() => null);
        await tools.write(snapshotOf(history.current.tree), target);
        const isOverwritten = IS_WINDOWS && old !== null && isSameFile(old.fd, path);
        former = await keepFormerBytes(
          editor,
          isOverwritten ? 'overwritten' : 'spared',
          tools.write,
          snapshotOf,
        );
        if (tools.signal.aborted) throw cancelledError();
      },
      () => (endMove = editor.beginMove()),
    ).catch((error: unknown) => {
      if (!(error instanceof PermissionsLostError)) throw error;
      warning = error.message;
    });
    follow(editor, path, former);
    await flushFolder(dirname(followLinks(path)));
    return warning;
  } finally {
    endMove();
    if (journal) removeQuietly(journal);
  }
}

async function patch(editor: Editor, path: string, tools: SaveTools): Promise<null> {
  const history = editor.edits();
  const old = editor.storage as OpenFile;
  const former = (await keepFormerBytes(editor, 'patched', tools.write))!;
  const [before, after] = [viewSource({ storage: old }), viewSource({ storage: history.snapshot() })];
  async function* patches(): AsyncGenerator<Patch> {
    for (const range of joined(displacedRanges(history.comparison()))) {
      for (let offset = range.offset, end = offset + range.length; offset < end; offset += CHUNK_SIZE) {
        if (tools.signal.aborted) throw cancelledError();
        const length = Math.min(CHUNK_SIZE, end - offset);
        yield {
          offset,
          before: await readBytes(before, offset, length),
          after: await readBytes(after, offset, length),
        };
      }
    }
  }

  let endMove = null as (() => void) | null;
  try {
    await patchInPlace(path, editor.stamp!, patches(), tools.journals, () => (endMove = editor.beginMove()));
    follow(editor, path, former);
    return null;
  } catch (error) {
    if (endMove) {
      // Whether it was put back or not, the file has a new time, and is right wherever no patch was due.
      const file = { ...old, modified: fstatSync(old.fd).mtimeMs };
      editor.follow(path, file);
      const isHalfSaved = error instanceof HalfSavedError;
      history.replaceSavedStore(
        isHalfSaved ? { tree: former(history.addStore({ file }, file.size)) } : { file },
      );
      if (isHalfSaved) editor.obstacle = error.message;
    }
    throw error;
  } finally {
    endMove?.();
  }
}

function follow(editor: Editor, path: string, former: ((newFile: Tree) => Tree) | null): void {
  const history = editor.edits();
  const { storage: old } = editor;
  const oldStore = history.stores[history.comparison().saved]!;
  const file = openFile(path);
  history.markSaved(storeOf(file), (whole) => (former ? { tree: former(whole) } : oldStore));
  editor.follow(path, file);
  // What is left of a half-saved file is still read from it.
  const isNeeded = editor.obstacle !== null || !(former || oldStore instanceof Uint8Array);
  if (!isNeeded && !(old instanceof Uint8Array)) editor.retire(old);
  editor.obstacle = null;
}

/** The bytes that a large file's edits were made on are gone. All that can be saved is the edits on the new ones. */
function onChangedFile(
  editor: Editor,
  old: OpenFile,
): { snapshotOf(tree: Tree): Snapshot<OpenFile>; warning: string } {
  const history = editor.edits();
  const size = Math.min(old.size, fstatSync(old.fd).size);
  const present = history.forest.join(
    history.addStore({ file: { ...old, size, modified: null } }, size),
    history.addStore({ pattern: Uint8Array.of(0) }, old.size - size),
  );
  const stores = history.stores.with(history.comparison().saved, { tree: present });
  const cut = size < old.size ? `, and zeros for the ${countOf(old.size - size, 'byte')} that it lost` : '';
  return {
    snapshotOf: (tree) => ({ ...history.snapshot(tree), stores }),
    warning: `Another program had changed ${isolated(editor.info.name)}. What was saved has its present bytes around your edits${cut}, so check it.`,
  };
}
