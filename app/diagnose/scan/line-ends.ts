import type { ByteRange } from '../../bytes/source';
import { asLatin1 } from '../../bytes/views';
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
    const bytes = asLatin1(text.subarray(0, end));
    const lineEnd = /\r\n?|\n/g;
    lineEnd.lastIndex = start;
    while (lineEnd.test(bytes)) {
      const last = lineEnd.lastIndex - 1;
      const isPair = text[last] === LF && last > start && text[last - 1] === CR;
      if (isPair) this.places.crlf.add(this.through(this.decoder.rangeAt(last - 1), last));
      else this.places[text[last] === LF ? 'lf' : 'cr'].add(this.decoder.rangeAt(last));
    }
  }

  private through({ offset }: ByteRange, lastIndex: number): ByteRange {
    const last = this.decoder.rangeAt(lastIndex);
    return { offset, length: last.offset + last.length - offset };
  }
}
