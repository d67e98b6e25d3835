// The main process owns a tab's edits, their history and its bookmarks, so a crash of the page loses none.
// Requests that change one document are carried out in the order they were sent: the page need not wait between them.
import * as v from 'valibot';
import type { Splice } from '../../bytes/edits/splices';
import type { ByteRange } from '../../bytes/source';
import type { Step } from '../../steps/catalogue';
import type { DocumentInfo } from './documents';
import { encodingName } from './encodings';
import { byteRange, request, sourceRef, wholeNumber } from './request';
import { SEARCH_REQUESTS } from './search';

export const bookmark = v.object({ offset: wholeNumber, length: wholeNumber, label: v.string() });

export type Bookmark = v.InferOutput<typeof bookmark>;

export interface EditState {
  /** With the size that it has now. Save As gives it another name and path, never another id. */
  document: DocumentInfo;
  /** Names these bytes in a `SourceRef`, for as long as the document is open. It is 0 as opened, and saving keeps it. */
  revision: number;
  /** How many undo steps lie behind, and how many there are with those that can be redone. */
  position: number;
  steps: number;
  /** It is not what was last saved, or opened. */
  isModified: boolean;
  /** In order of offset, and moved along with the bytes. */
  bookmarks: Bookmark[];
}

export type { Splice };

export interface Edited {
  state: EditState;
  /** Where the cursor belongs: one span over all that changed. All before it is as it was, and all after it has only moved. */
  splice: Splice;
  /** To be shown, such as that a pasted literal could also be read another way. */
  warning: string | null;
}

export type SaveResult =
  | { outcome: 'saved'; state: EditState; warning: string | null }
  /** The user left the dialog. */
  | { outcome: 'left' }
  /** The file is as it was and the edits are kept. Show the message, with a Save As button. */
  | { outcome: 'refused'; message: string };

const bytes = v.instance(Uint8Array);

const content = v.variant('kind', [
  /** Empty to delete. */
  v.object({ kind: v.literal('bytes'), bytes }),
  /** Without a BOM. A character that the encoding lacks fails the request, by name. */
  v.object({ kind: v.literal('text'), text: v.string(), encoding: encodingName }),
  /** `pattern` over and over, which costs nothing however long: Fill, and Insert Bytes. */
  v.object({ kind: v.literal('fill'), pattern: bytes, length: wholeNumber }),
  /** The clipboard's text in `encoding`, or the bytes that it spells. Raw bytes on it are taken as they are. */
  v.object({ kind: v.literal('clipboard'), as: v.picklist(['text', 'literal']), encoding: encodingName }),
]);

export type Content = v.InferOutput<typeof content>;

const document = wholeNumber;

export const EDIT_REQUESTS = {
  /** For a new or restored tab: the bookmarks remembered for its file, and the edits from before a crash. */
  'edit.state': request<EditState>()({ document }),
  /** Drops what could be redone. Only a tab's own document can be edited, not a stage. */
  'edit.splice': request<Edited>()({
    document,
    offset: wholeNumber,
    /** `overwrite` is as many bytes as the content has, or as are left. */
    remove: v.union([wholeNumber, v.literal('overwrite')]),
    content,
    /** Splices in a row with the same number are one undo step, until a save or an undo comes between. */
    run: v.optional(v.number()),
  }),
  /** Undo is `position - 1`, and redo `position + 1`. */
  'edit.goTo': request<Edited>()({ document, position: wholeNumber }),
  /**
   * One undo step, with progress and Cancel; null where nothing matched. `replacement` is hex for a hex query, a number
   * for a number, and otherwise text in the encoding that matched, where a regular expression's may hold $1, $<name>,
   * $&, $$, \n, \r, \t and \\. With `only`, just the match that begins there is replaced.
   */
  'edit.replace': request<(Edited & { count: number }) | null>()({
    document,
    query: SEARCH_REQUESTS['find.all'].params.entries.query,
    dataEncoding: v.nullable(encodingName),
    replacement: v.string(),
    only: v.optional(wholeNumber),
  }),
  /** What differs from the saved file and touches the range, in order. A length of 0 is where bytes were deleted. */
  'edit.changesIn': request<ByteRange[]>()({ source: sourceRef, range: byteRange }),
  /** For each of the map's `MAP_BUCKETS` parts, 1 if it holds a change. Ask both again after a save. */
  'edit.changeMap': request<Uint8Array>()({ source: sourceRef }),
  /** The steps that turn the saved file into this. Fails with the reason where they would not fit in a command. */
  'edit.recipe': request<Step[]>()({ document, stepsAfter: wholeNumber }),
  /** Asks where to only with `as`, or where there is no file yet. The tab then follows the new file. */
  'edit.save': request<SaveResult>()({ document, as: v.boolean() }),
  /**
   * Before a tab is closed or reloaded. With unsaved edits it asks Save, Don't Save or Cancel, as closing the window
   * does by itself; false means stay. `document.reload` asks too, unless this came first.
   */
  'edit.mayDiscard': request<boolean>()({ document }),
  /** At the offsets of the present revision. They are remembered for the file. */
  'edit.setBookmarks': request()({ document, bookmarks: v.array(bookmark) }),
};

export type EditEvent =
  /** Saved from the question that closing asks. */
  | { type: 'saved'; state: EditState }
  /** Not a problem, but to be read: that an interrupted save was completed or undone. */
  | { type: 'notice'; message: string };
