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
    const characters: Character[] = [];
    for (const page of pages) {
      for (const character of page) {
        if (character.offset >= end.offset) break;
        if (character.offset >= start.offset) characters.push(character);
      }
    }
    return rowsOf(characters, start.startsLine, this.style);
  }

  private async startOf(index: number): Promise<BlockStart> {
    if (index === 0) return { offset: 0, startsLine: true };
    let [first, base, previous]: (Character | undefined)[] = [];
    for (const character of await this.charactersOf(index)) {
      const { offset, length, code, text } = character;
      if (previous?.code === CARRIAGE_RETURN && code !== LINE_FEED)
        return { offset: previous.offset + previous.length, startsLine: true };
      if (code !== CARRIAGE_RETURN && endsLine(code, this.style))
        return { offset: offset + length, startsLine: true };
      // Not the very first character, since what comes before that cannot be seen from here.
      if (!base && previous && previous.text !== '\u200d' && !MAY_JOIN_PREVIOUS.test(text)) base = character;
      first ??= character;
      previous = character;
    }
    return { offset: (base ?? first)?.offset ?? this.size + 1, startsLine: false };
  }

  /** Those that begin in the page, each made only once it is asked for. */
  private async charactersOf(index: number): Promise<Iterable<Character>> {
    return index < this.pageCount ? this.charactersIn(await this.pages.load(index), index) : [];
  }

  private *charactersIn(page: DecodedWindow, index: number): Generator<Character> {
    for (let at = 0; at < page.codes.length; at++)
      if (page.offsets[at]! >= index * PAGE_SIZE) yield characterIn(page, at);
    if (index === this.pageCount - 1) yield { offset: this.size, length: 1, code: END, text: '' };
  }
}
