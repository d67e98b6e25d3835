import type { ByteRange } from '@app/bytes/source';
import type { Splice } from '@app/contract/requests/edits';
import { PAGE_SIZE, pageIndexOf } from '../state/paging';
import type { DocumentView } from '../state/view.svelte';
import { bytesContent, encodingToWrite, keepEncoding } from './content';
import type { Change, Editor } from './editor.svelte';
import { keyInTurn } from './in-turn';

type Kind = 'digit' | 'word' | 'space' | 'backspace' | 'delete';

/** What differs between the grid and the Text view. */
interface Surface {
  /** Where typed text goes, and what it takes the place of. */
  placeFor(text: string): Promise<Omit<Change, 'content'>> | Omit<Change, 'content'>;
  revealCursor(): unknown;
}

/** Turns the keys of one view into edits. A byte, a word or a run of deletions is one undo step. */
export class Typist {
  private last: { kind: Kind; moves: number } | undefined;

  constructor(
    private readonly view: DocumentView,
    private readonly surface: Surface,
  ) {}

  digit(value: number): void {
    const { view } = this;
    keyInTurn(view, async (editor) => {
      const { start: offset, range, isMidByte } = view.selection;
      const isNew = offset === view.size || (view.inserts && !isMidByte);
      const old = isNew ? 0 : (await view.bytes.load(pageIndexOf(offset)))[offset % PAGE_SIZE]!;
      const content = bytesContent([isMidByte ? (old & 0xf0) | value : (value << 4) | (old & 0x0f)]);
      const change = { offset, remove: isNew ? (range?.length ?? 0) : 1, content };
      await this.apply(editor, 'digit', change, isMidByte, () => {
        view.selection.set(offset + Number(isMidByte));
        view.selection.isMidByte = !isMidByte;
      });
    });
  }

  text(typed: string | (() => Promise<string>)): void {
    const { view } = this;
    keyInTurn(view, async (editor) => {
      const text = typeof typed === 'string' ? typed : await typed();
      const content = { kind: 'text', text, encoding: encodingToWrite(view) } as const;
      const change = { ...(await this.surface.placeFor(text)), content };
      const kind = /\s$/.test(text) ? 'space' : 'word';
      keepEncoding(view, text);
      await this.apply(editor, kind, change, this.follows('word') || this.follows(kind));
    });
  }

  /** Backspace or Delete. `beside` gives the byte or character on that side of the cursor, if there is one. */
  erase(direction: -1 | 1, beside: () => Promise<ByteRange | null> | ByteRange | null): void {
    const { view } = this;
    keyInTurn(view, async (editor) => {
      const { range: selected, isMidByte, start } = view.selection;
      const range = selected ?? (isMidByte ? { offset: start, length: 1 } : await beside());
      if (!range) return;
      const kind = direction < 0 ? 'backspace' : 'delete';
      const change = { offset: range.offset, remove: range.length, content: bytesContent([]) };
      await this.apply(editor, kind, change, this.follows(kind));
    });
  }

  private follows(kind: Kind): boolean {
    return this.last?.kind === kind && this.last.moves === this.view.selection.moves;
  }

  private async apply(
    editor: Editor,
    kind: Kind,
    change: Change,
    continues: boolean,
    place = ({ offset, inserted }: Splice): void => this.view.selection.set(offset + inserted),
  ): Promise<void> {
    await editor.splice(this.view, change, place, continues);
    this.last = { kind, moves: this.view.selection.moves };
    await this.surface.revealCursor();
  }
}
