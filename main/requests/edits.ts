import { changesIn, joined } from '@app/bytes/edits/changes';
import { EMPTY } from '@app/bytes/edits/forest';
import { checkRange, type ByteRange } from '@app/bytes/source';
import type { EDIT_REQUESTS } from '@app/contract/requests/edits';
import { MAP_BUCKETS } from '@app/contract/requests/search';
import { usageError } from '@app/errors';
import { bucketStart } from '@app/search/map/buckets';
import { addContent } from '../editing/content';
import type { Editor } from '../editing/editor';
import { mayDiscard, rememberBookmarks, saveEdits } from '../editing/keeping';
import { fillScratchFile } from '../files/scratch-file';
import { viewSource } from '../files/source-handle';
import type { JobResult } from '../jobs/contract';
import type { Call, Handlers } from './call';

/** More than any view shows at once. */
const MAX_CHANGES = 2 ** 16;

function inTurn<Result>(
  document: number,
  call: Call,
  work: (editor: Editor) => Result | Promise<Result>,
): Promise<Result> {
  call.application.documents.checkEditable(document);
  const editor = call.editor(document);
  return editor.inTurn(() => work(editor));
}

export const editHandlers: Handlers<typeof EDIT_REQUESTS> = {
  'edit.state': ({ document }, call) => inTurn(document, call, (editor) => editor.state),

  'edit.splice': (params, call) =>
    inTurn(params.document, call, async (editor) => {
      const { offset, remove, run } = params;
      const history = editor.edits();
      checkRange({ offset, length: remove === 'overwrite' ? 0 : remove }, history.size);
      const { tree, warning = null } = await addContent(params, call);
      const inserted = history.forest.sizeOf(tree);
      const removed = remove === 'overwrite' ? Math.min(inserted, history.size - offset) : remove;
      if (!Number.isSafeInteger(history.size - removed + inserted))
        throw usageError('No file can be that large.');
      if (removed + inserted > 0) history.edit([offset, removed, inserted], () => tree, run);
      return { state: editor.state, splice: { offset, removed, inserted }, warning };
    }),

  'edit.goTo': ({ document, position }, call) =>
    inTurn(document, call, (editor) => {
      if (position > editor.state.steps) throw usageError('There is nothing to redo.');
      const splice = editor.history?.goTo(position) ?? { offset: 0, removed: 0, inserted: 0 };
      return { state: editor.state, splice, warning: null };
    }),

  'edit.replace': ({ document, ...request }, call) =>
    inTurn(document, call, async (editor) => {
      const history = editor.edits();
      let found!: JobResult<'edits.replace'>;
      const added = editor.adopt(
        await fillScratchFile(
          async (target) => (found = await call.job('edits.replace', { document }, { ...request, target })),
        ),
      );
      const { count, splices, starts, replaced } = found;
      if (count === 0) return null;
      let [index, tree] = [0, EMPTY];
      const splice = history.edit(splices, ({ inserted }) => {
        const start = starts[index++]!;
        // Equal replacements share one piece.
        if (start !== starts[index - 2] || inserted !== history.forest.sizeOf(tree))
          tree = history.forest.slice(added, start, start + inserted);
        return tree;
      });
      history.current.replaced = replaced;
      return { state: editor.state, splice, warning: null, count };
    }),

  'edit.changesIn'({ source, range: { offset, length } }, call) {
    const comparison = call.editor(source.document).history?.comparison(source.revision);
    const changes: ByteRange[] = [];
    for (const change of comparison ? joined(changesIn(comparison, offset, offset + length)) : [])
      if (changes.push(change) === MAX_CHANGES) break;
    return changes;
  },

  'edit.changeMap'({ source }, call) {
    const comparison = call.editor(source.document).history?.comparison(source.revision);
    const map = new Uint8Array(MAP_BUCKETS);
    if (!comparison) return map;
    const start = (bucket: number): number =>
      bucketStart(bucket, MAP_BUCKETS, comparison.forest.sizeOf(comparison.tree));
    return map.map((_, bucket) =>
      Number(!changesIn(comparison, start(bucket), start(bucket + 1)).next().done),
    );
  },

  'edit.recipe': ({ document, stepsAfter }, call) =>
    inTurn(document, call, async ({ history }) => {
      if (!history) return [];
      const { editRecipe } = await import('@app/steps/bytes/edit-recipe');
      return editRecipe(history, (tree) => viewSource({ storage: history.snapshot(tree) }), stepsAfter);
    }),

  'edit.save': ({ document, as }, call) => inTurn(document, call, (editor) => saveEdits(editor, as, call)),
  'edit.mayDiscard': ({ document }, call) =>
    inTurn(document, call, async (editor) => {
      const may = await mayDiscard(editor, call);
      editor.discardable = may ? editor.state.revision : null;
      return may;
    }),

  'edit.setBookmarks': ({ document, bookmarks }, call) =>
    inTurn(document, call, (editor) => {
      editor.bookmarks = bookmarks;
      rememberBookmarks(editor, call.application);
    }),
};
