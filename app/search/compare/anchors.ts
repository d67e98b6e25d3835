const MULTIPLIER = 0x9e3779b1 | 0;

/** This far from a difference every place is an anchor. Beyond, half as many are with each doubling. */
const DENSE_DISTANCE = 2048;

/** The bits of a hash that must be zero at an anchor. A far anchor would also have been a near one. */
export function anchorMaskAt(distance: number): number {
  const bits = Math.min(31, Math.floor(Math.log2(1 + distance / DENSE_DISTANCE)));
  return bits === 0 ? 0 : -1 << (32 - bits);
}

/**
 * Moves a window along one side, and remembers where it first saw some of the contents. Which ones depends on the
 * content alone, so both sides choose the same, however far they have shifted.
 */
export class Anchors {
  /** Of the window that ends at the last byte taken. */
  private hash = 0;
  /** The window right at the difference always counts, so that a plain insertion of any size is found. */
  firstHash: number | null = null;
  private readonly distances = new Map<number, number>();
  private readonly leaving: number;

  constructor(private readonly windowSize: number) {
    let power = 1;
    for (let count = 0; count < windowSize; count++) power = Math.imul(power, MULTIPLIER);
    this.leaving = power;
  }

  /** Takes the first window. */
  begin(bytes: Uint8Array): void {
    let hash = 0;
    let isRun = true;
    for (let at = 0; at < this.windowSize; at++) {
      hash = Math.imul(hash + bytes[at]!, MULTIPLIER);
      isRun &&= bytes[at] === bytes[0];
    }
    this.hash = hash;
    if (isRun) return;
    this.firstHash = hash;
    this.distances.set(this.keyAt(bytes, 0), 0);
  }

  /** Moves the window on from `at` until it is an anchor or `wanted`, and gives where; past `last` if it never is. */
  advance(bytes: Uint8Array, at: number, last: number, mask: number, wanted: number): number {
    const { windowSize, leaving } = this;
    let { hash } = this;
    for (; at < last; at++) {
      const before = hash;
      hash = Math.imul(hash + bytes[at + windowSize]! - Math.imul(bytes[at]!, leaving), MULTIPLIER);
      // A run of one value fits anywhere in any other, so it says nothing about the shift.
      if (((hash & mask) === 0 || hash === wanted) && hash !== before) break;
    }
    this.hash = hash;
    return at + 1;
  }

  /** Remembers the present window, and gives the distance at which the other side saw it, if it did. */
  meet(bytes: Uint8Array, at: number, distance: number, other: Anchors): number | undefined {
    const key = this.keyAt(bytes, at);
    if (!this.distances.has(key)) this.distances.set(key, distance);
    return other.distances.get(key);
  }

  /** Far anchors have few bits left that are not zero, so some of their bytes are mixed in. */
  private keyAt(bytes: Uint8Array, at: number): number {
    const word = (bytes[at]! << 24) | (bytes[at + 1]! << 16) | (bytes[at + 2]! << 8) | bytes[at + 3]!;
    return (this.hash ^ Math.imul(word, MULTIPLIER)) >> 1;
  }
}
