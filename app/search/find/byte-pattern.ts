import type { EncodingName } from '../../encodings/catalogue';
import type { MaskedBytes } from './hex';

/** For each character of a text, the byte sequences that may stand for it. */
export type Spellings = readonly (readonly Uint8Array[])[];

export interface BytePattern extends MaskedBytes {
  label: string;
  /** Set for text. */
  encoding?: EncodingName;
  /** Set where the masks let through more than the text. */
  spellings?: Spellings;
  /** A match begins at a multiple of this. */
  alignment?: number;
  /** Makes a judge of where characters begin, for an encoding in which a trail byte can pass for one. */
  createBoundaries?: () => Boundaries;
}

/** Follows one stream through its windows. Positions are asked about in rising order. */
export interface Boundaries {
  isStart(window: Uint8Array, at: number): boolean;
  /** The next window begins at `at` of this one. */
  slide(window: Uint8Array, at: number): void;
}

export function exactBytes(values: Uint8Array): MaskedBytes {
  return { values, masks: new Uint8Array(values.length).fill(0xff) };
}

/** The bits that all spellings share, as far as their positions are certain. */
export function maskedSpellings(spellings: Spellings): MaskedBytes & Pick<BytePattern, 'spellings'> {
  const values: number[] = [];
  const masks: number[] = [];
  let isExact = true;
  for (const forms of spellings) {
    const shortest = Math.min(...forms.map((form) => form.length));
    let freeBits = 0;
    for (let at = 0; at < shortest; at++) {
      const differing = forms.reduce((bits, form) => bits | (form[at]! ^ forms[0]![at]!), 0);
      values.push(forms[0]![at]! & ~differing);
      masks.push(0xff & ~differing);
      for (let bits = differing; bits; bits &= bits - 1) freeBits++;
    }
    const hasOneLength = forms.every((form) => form.length === shortest);
    isExact &&= hasOneLength && forms.length === 2 ** freeBits;
    if (!hasOneLength) break;
  }
  return {
    values: Uint8Array.from(values),
    masks: Uint8Array.from(masks),
    ...(isExact ? {} : { spellings }),
  };
}

export function longestMatchOf({ values, spellings }: BytePattern): number {
  if (!spellings) return values.length;
  return spellings.reduce((size, forms) => size + Math.max(...forms.map((form) => form.length)), 0);
}

/** The length of the text at `start`, or 0 where it is not there. */
export function spelledLength(spellings: Spellings, bytes: Uint8Array, start: number): number {
  let at = start;
  for (const forms of spellings) {
    const length = formLength(forms, bytes, at);
    if (length === 0) return 0;
    at += length;
  }
  return at - start;
}

function formLength(forms: readonly Uint8Array[], bytes: Uint8Array, at: number): number {
  for (const form of forms) {
    let same = 0;
    while (same < form.length && form[same] === bytes[at + same]) same++;
    if (same === form.length) return same;
  }
  return 0;
}
