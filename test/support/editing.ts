import { basename } from 'node:path';
import { readBytes } from '@app/bytes/source';
import { Editor } from '@main/editing/editor';
import { save } from '@main/editing/save';
import { openFile } from '@main/files/open-file';
import { jobSource } from '@main/files/source-handle';
import { writeOut } from '@main/files/write-out';

/** A file open for editing as in the application, but with no window and no workers. */
export function edit(path: string, journals: string) {
  const file = openFile(path);
  const changes: string[] = [];
  const info = { id: 1, name: basename(path), path, size: file.size, isText: false };
  const editor = new Editor(info, file, (change) => changes.push(change));
  const source = () => jobSource(editor.handle(), ({ revision }) => editor.renew(revision));
  return {
    editor,
    changes,
    source,
    async read(from = source()) {
      const bytes = await readBytes(from, 0, from.size);
      return Buffer.from(bytes.buffer, 0, bytes.length);
    },
    splice(offset: number, removed: number, added: string | Uint8Array, run?: number) {
      const [history, bytes] = [editor.edits(), Buffer.from(added)];
      return history.edit([offset, removed, bytes.length], () => history.addBytes(bytes), run);
    },
    save: (chosen: string | null = null, signal = new AbortController().signal, meanwhile = () => {}) =>
      save(editor, chosen, {
        journals,
        signal,
        write: (storage, target) => writeOut(jobSource({ storage }), target).then(meanwhile),
      }).finally(() => editor.closeSpent()),
  };
}
