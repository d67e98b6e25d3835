import type { ByteRange } from '@app/bytes/source';
import { clamp } from '@app/numbers';

/** The bytes between `anchor` and `head`, which lie before a byte or at the end. Equal, they are a plain cursor. */
export class Selection {
  anchor = $state(0);
  head = $state(0);
  /** The first hex digit of the byte at the cursor has just been typed. */
  isMidByte = $state(false);
  /** Counts every move, so that typing can tell whether the cursor is still where it left it. */
  moves = 0;

  readonly range = $derived<ByteRange | undefined>(
    this.anchor === this.head
      ? undefined
      : { offset: Math.min(this.anchor, this.head), length: Math.abs(this.head - this.anchor) },
  );

  constructor(private readonly data: { readonly size: number }) {}

  /** Where typing goes, which may be after the last byte. */
  get start(): number {
    return Math.min(this.anchor, this.head);
  }

  /** The byte that values are read at: the first one selected, or the one under the cursor. */
  get cursor(): number {
    return Math.max(0, Math.min(this.start, this.data.size - 1));
  }

  set(anchor: number, head = anchor): void {
    this.anchor = clamp(anchor, 0, this.data.size);
    this.head = clamp(head, 0, this.data.size);
    this.isMidByte = false;
    this.moves++;
  }

  moveTo(offset: number, extend: boolean): void {
    this.set(extend ? this.anchor : offset, offset);
  }
}
