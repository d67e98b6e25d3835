import type { ByteRange } from '../../bytes/source';
import type { Decoder } from '../../encodings/decoder';
import { CR, LF } from '../../encodings/line-ends';
import { Places } from '../../bytes/places';
import { countLineEnds, type LineEndCounts } from '../../characters/text-probe';

export const LINE_END_KINDS = ['lf', 'crlf', 'cr'] as const;

/** Tallies each kind of line end in what a decoder gives. */
export class LineEnds {
  readonly places: Record<keyof LineEndCounts, Places>;
  /** A CR that ended the last piece, and may yet turn out to begin a CRLF. */
  private heldCr: ByteRange | null = null;

  constructor(
    private readonly decoder: Decoder,
    listFrom: number,
  ) {
    this.places = { lf: new Places(listFrom), crlf: new Places(listFrom), cr: new Places(listFrom) };
  }

  get counts(): LineEndCounts {
    return { lf: this.places.lf.count, crlf: this.places.crlf.count, cr: this.places.cr.count };
  }

  add(text: Uint8Array): void {
    const start = this.heldCr && text[0] === LF ? 1 : 0;
    if (start === 1) this.places.crlf.add(this.through(this.heldCr!, 0));
    else this.end();
    const end = text.at(-1) === CR ? text.length - 1 : text.length;

    const counts = countLineEnds(text.subarray(start, end));
    const isWanted = LINE_END_KINDS.some(
      (kind) => counts[kind] > 0 && this.places[kind].wantsAnyBefore(this.decoder.consumed),
    );
    if (isWanted) this.locateEach(text, start, end);
    else for (const kind of LINE_END_KINDS) this.places[kind].count += counts[kind];
    this.heldCr = end < text.length ? this.decoder.rangeAt(end) : null;
  }

  end(): void {
    if (this.heldCr) this.places.cr.add(this.heldCr);
    this.heldCr = null;
  }

  private locateEach(text: Uint8Array, start: number, end: number): void {
    for (let index = start; index < end; index++) {
      if (text[index] !== LF && text[index] !== CR) continue;
      const range = this.decoder.rangeAt(index);
      if (text[index] === LF) this.places.lf.add(range);
      else if (text[index + 1] === LF) this.places.crlf.add(this.through(range, ++index));
      else this.places.cr.add(range);
    }
  }

  private through({ offset }: ByteRange, lastIndex: number): ByteRange {
    const last = this.decoder.rangeAt(lastIndex);
    return { offset, length: last.offset + last.length - offset };
  }
}
