import type { ByteRange } from '../../bytes/source';
import { unitSizeOf } from '../../encodings/catalogue';
import type { Decoder } from '../../encodings/decoder';
import { BOM, InvisibleFinder } from '../../characters/invisible';
import { Places } from '../../bytes/places';

/** In characters. Fewer are reported among the invisible characters. */
const MIN_NUL_RUN = 16;
const MIN_NUL_TAIL = 2;

/** Tallies the BOMs, NUL runs and other invisible characters in what a decoder gives. */
export class HiddenCharacters {
  /** Those that do not begin the text. */
  readonly extraBoms: Places;
  readonly nulRuns: Places;
  nulBytes = 0;
  nulTail: ByteRange | null = null;
  readonly invisible: Places;
  readonly countsByCodePoint = new Map<number, number>();
  private readonly finder = new InvisibleFinder();
  private readonly unit: number;
  /** The NULs that the text so far ends in. */
  private run: ByteRange | null = null;

  constructor(
    private readonly decoder: Decoder,
    listFrom: number,
  ) {
    this.extraBoms = new Places(listFrom);
    this.nulRuns = new Places(listFrom);
    this.invisible = new Places(listFrom);
    this.unit = unitSizeOf(decoder.encoding);
  }

  add(text: Uint8Array): void {
    if (text[0] !== 0) this.closeRun(false);
    this.finder.find(text, (codePoint, index, length) => {
      if (codePoint === 0) {
        this.run ??= { offset: this.decoder.rangeAt(index).offset, length: 0 };
        this.run.length += length * this.unit;
        if (index + length < text.length) this.closeRun(false);
      } else if (codePoint === BOM) {
        const range = this.decoder.rangeAt(index);
        if (range.offset > 0) this.extraBoms.add(range);
      } else {
        this.tally(codePoint, 1);
        if (this.invisible.wantsAnyBefore(this.decoder.consumed))
          this.invisible.add(this.decoder.rangeAt(index));
        else this.invisible.count++;
      }
    });
  }

  /** `size` is the source's. Half a NUL, where UTF-16 has an odd length, belongs to the tail. */
  end(size: number): void {
    if (this.run) this.run.length = size - this.run.offset;
    this.closeRun(true);
  }

  private closeRun(isTail: boolean): void {
    const { run, unit } = this;
    if (!run) return;
    this.run = null;
    if (run.length >= (isTail ? MIN_NUL_TAIL : MIN_NUL_RUN) * unit) {
      this.nulRuns.add(run);
      this.nulBytes += run.length;
      if (isTail) this.nulTail = run;
      return;
    }
    const count = Math.floor(run.length / unit);
    this.tally(0, count);
    for (let index = 0; index < count; index++)
      this.invisible.add({ offset: run.offset + index * unit, length: unit });
  }

  private tally(codePoint: number, count: number): void {
    this.countsByCodePoint.set(codePoint, (this.countsByCodePoint.get(codePoint) ?? 0) + count);
  }
}
