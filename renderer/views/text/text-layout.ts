import type { DecodedWindow } from '@app/encodings/views/window';
import { characterIn, type Character } from '../../state/characters';
import type { Pages } from '../../state/pages.svelte';
import { PAGE_SIZE, pageIndexOf } from '../../state/paging';
import { END, endsLine, rowsOf, type TextRow, type TextStyle } from './rows';

const MAX_KEPT_BLOCKS = 12;
const [LINE_FEED, CARRIAGE_RETURN] = [0x0a, 0x0d];
const MAY_JOIN_PREVIOUS = /^[\n\p{Regional_Indicator}\p{Grapheme_Extend}\p{Mc}\p{Emoji_Modifier}\u200d]/u;

interface BlockStart {
  offset: number;
  startsLine: boolean;
}

/**
 * Rows of text anywhere in a document, with no index of its lines. Each page starts a block at its first
 * line start, or at its first grapheme if it has none. Blocks are laid out alone, so a row is the same
 * whichever way it was reached, and a line of any length costs no more than a page. The last row ends in an
 * empty cell at the offset `size`.
 */
export class TextLayout {
  private readonly blocks = new Map<number, Promise<TextRow[]>>();
  private readonly pageCount: number;

  constructor(
    private readonly pages: Pages<DecodedWindow>,
    private readonly size: number,
    private readonly style: TextStyle,
  ) {
    this.pageCount = pageIndexOf(size) + 1;
  }

  /** Up to `count` rows, from the one that holds `offset`. */
  async rowsFrom(offset: number, count: number): Promise<TextRow[]> {
    const rows: TextRow[] = [];
    const from = Math.min(offset, this.size);
    for (let index = await this.blockOf(from); index < this.pageCount && rows.length < count; index++) {
      rows.push(...(await this.block(index)).filter(({ end }) => end > from));
    }
    return rows.slice(0, count);
  }

  /** The row `distance` rows from the one that holds `offset`, or the first or last there is. */
  async rowAt(offset: number, distance = 0): Promise<TextRow> {
    if (distance >= 0) return (await this.rowsFrom(offset, distance + 1)).at(-1)!;
    const rows: TextRow[] = [];
    for (let index = await this.blockOf(offset); index >= 0 && rows.length <= -distance; index--) {
      rows.unshift(...(await this.block(index)).filter(({ start }) => start <= offset));
    }
    return rows.at(distance - 1) ?? rows[0]!;
  }

  private async blockOf(offset: number): Promise<number> {
    const index = pageIndexOf(Math.min(offset, this.size));
    return Math.min(offset, this.size) < (await this.startOf(index)).offset ? index - 1 : index;
  }

  private block(index: number): Promise<TextRow[]> {
    const rows = this.blocks.get(index) ?? this.layOut(index);
    this.blocks.delete(index);
    this.blocks.set(index, rows);
    if (this.blocks.size > MAX_KEPT_BLOCKS) this.blocks.delete(this.blocks.keys().next().value!);
    return rows;
  }

  private async layOut(index: number): Promise<TextRow[]> {
    const [start, end, ...pages] = await Promise.all([
      this.startOf(index),
      this.startOf(index + 1),
      this.charactersOf(index),
      this.charactersOf(index + 1),
    ]);
    const characters = pages.flat().filter(({ offset }) => offset >= start.offset && offset < end.offset);
    return rowsOf(characters, start.startsLine, this.style);
  }

  private async startOf(index: number): Promise<BlockStart> {
    if (index === 0) return { offset: 0, startsLine: true };
    const characters = await this.charactersOf(index);
    const lineEnd = characters.find(
      ({ code }, at) =>
        endsLine(code, this.style) &&
        !(code === CARRIAGE_RETURN && (characters[at + 1]?.code ?? LINE_FEED) === LINE_FEED),
    );
    if (lineEnd) return { offset: lineEnd.offset + lineEnd.length, startsLine: true };
    // Not the very first character, since what comes before that cannot be seen from here.
    const base = characters.find(
      ({ text }, at) => at > 0 && !MAY_JOIN_PREVIOUS.test(text) && characters[at - 1]!.text !== '\u200d',
    );
    return { offset: (base ?? characters[0])?.offset ?? this.size + 1, startsLine: false };
  }

  /** Those that begin in the page. */
  private async charactersOf(index: number): Promise<Character[]> {
    if (index >= this.pageCount) return [];
    const page = await this.pages.load(index);
    const characters = Array.from(page.codes, (_, at) => characterIn(page, at)).filter(
      ({ offset }) => offset >= index * PAGE_SIZE,
    );
    if (index === this.pageCount - 1) characters.push({ offset: this.size, length: 1, code: END, text: '' });
    return characters;
  }
}
