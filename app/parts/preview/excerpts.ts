import { countWhile } from '../../binary-search';
import { endOf } from '../../bytes/places';
import { readBytes, type ByteRange, type ByteSource } from '../../bytes/source';
import type { EncodingName } from '../../encodings/catalogue';
import { MAX_READ } from '../../encodings/codecs/codec';
import { ESCAPE } from '../../encodings/marks';
import { decodeWindow, type DecodedWindow } from '../../encodings/views/window';
import { KIB } from '../../numbers';
import { standInFor } from '../../undecodable';

/** Of one cell or token. */
const MAX_SHOWN = 8 * KIB;
const WINDOW = 2 * MAX_SHOWN;

/** The text of ranges, which is quick when they are asked for in order. */
export class Excerpts {
  private held: { start: number; characters: DecodedWindow; bytes: Uint8Array } | undefined;

  constructor(
    private readonly source: ByteSource,
    private readonly encoding: EncodingName,
  ) {}

  /** An invalid byte becomes a lone surrogate. */
  async of({ offset, length }: ByteRange): Promise<{ text: string; omitted: number }> {
    const end = offset + Math.min(length, MAX_SHOWN);
    if (!this.held || offset < this.held.start || end > this.held.start + WINDOW) {
      const characters = await decodeWindow(this.source, this.encoding, offset, WINDOW);
      this.held = {
        start: offset,
        characters,
        bytes: await readBytes(this.source, offset, WINDOW + MAX_READ),
      };
    }
    const { start, bytes } = this.held;
    const { offsets, lengths, codes, marks } = this.held.characters;
    let [text, reached] = ['', offset];
    for (let at = countWhile(offsets.length, (index) => offsets[index]! < offset); offsets[at]! < end; at++) {
      const code = codes[at]!;
      reached = offsets[at]! + lengths[at]!;
      if (code >= 0) text += String.fromCodePoint(code) + (marks[at] ? String.fromCharCode(marks[at]!) : '');
      else if (code !== ESCAPE)
        text += Array.from(bytes.subarray(offsets[at]! - start, reached - start), standInFor).join('');
    }
    return { text, omitted: length > MAX_SHOWN ? Math.max(0, endOf({ offset, length }) - reached) : 0 };
  }
}
