import { countOf } from '@app/numbers';
import { confirmCopy, saveBytes } from '../export/copying';
import { notices } from '../state/notices.svelte';
import { tasks } from '../state/tasks.svelte';
import type { DocumentView } from '../state/view.svelte';
import { bytesContent, encodingToWrite, keepEncoding } from './content';
import type { Editor } from './editor.svelte';
import { write } from './in-turn';

export function isInHex({ display, column }: DocumentView): boolean {
  return display.mode === 'bytes' && column === 'hex';
}

/** Takes the selection away only if the clipboard has all of it, so text with invalid bytes is refused. */
export async function cut(editor: Editor, view: DocumentView): Promise<void> {
  const { target: source, selection } = view;
  const { range, moves } = selection;
  if (!range) return;
  const result = await (isInHex(view)
    ? tasks.run('Copying', 'export.copy', { source, format: 'hex-spaced' })
    : tasks.run('Copying', 'convert.copy', {
        source,
        request: { from: encodingToWrite(view), to: ['utf-8'], bom: 'strip', eol: 'keep', onError: 'fail' },
      }));
  const what = `${countOf(range.length, 'byte')} as ${isInHex(view) ? 'hex' : 'text'}`;
  if (!result.copied || result.warning || moves !== selection.moves) {
    confirmCopy(result, what, () => saveBytes(source));
    return notices.show({ tone: 'warn', message: 'Nothing was cut. Delete removes the selection.' });
  }
  await write(editor, view, range.length, bytesContent([]));
  notices.show({ tone: 'good', message: `Cut ${what}.` });
}

/** In place of the selection. Without one it goes in as typing would, except that text is never written over. */
export function paste(editor: Editor, view: DocumentView, as: 'text' | 'literal'): Promise<void> {
  const overwrites = view.display.mode === 'bytes' && !view.inserts;
  const content = { kind: 'clipboard', as, encoding: encodingToWrite(view) } as const;
  if (as === 'text') keepEncoding(view, null);
  return write(editor, view, view.selection.range?.length ?? (overwrites ? 'overwrite' : 0), content);
}
