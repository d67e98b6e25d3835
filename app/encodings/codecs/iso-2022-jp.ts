import { ESCAPE, INVALID, TRUNCATED } from '../marks';
import { codeFinderFor } from '../tables/inverse';
import { multiByteTable } from '../tables/multi-byte';
import { writeCode, type CharacterWriter } from './codec';
import { ESC, isPairByte, sevenBitPairOf, SevenBitPairReader } from './seven-bit-pairs';

/** The shift states. */
const SHIFT = { ascii: 0, roman: 1, katakana: 2, kanji: 3 } as const;

/** By the two bytes that follow ESC. The first for each state is the one written. */
const ESCAPES = new Map<number, number>([
  [0x2842, SHIFT.ascii],
  [0x284a, SHIFT.roman],
  [0x2849, SHIFT.katakana],
  [0x2442, SHIFT.kanji],
  [0x2440, SHIFT.kanji],
]);
const WRITTEN_ESCAPES = [...ESCAPES.keys()];

const YEN = 0xa5;
const OVERLINE = 0x203e;

export class Iso2022JpReader extends SevenBitPairReader {
  constructor() {
    super(multiByteTable('euc-jp').pairs);
  }

  read(bytes: Uint8Array, at: number): number {
    const byte = bytes[at]!;
    if (byte === ESC) return this.readEscape(bytes, at);
    if (byte >= 0x80) return this.found(INVALID, 1);
    if (this.state === SHIFT.ascii || !isPairByte(byte)) return this.found(byte, 1);
    if (this.state === SHIFT.roman)
      return this.found(byte === 0x5c ? YEN : byte === 0x7e ? OVERLINE : byte, 1);
    if (this.state === SHIFT.katakana) return this.found(byte < 0x60 ? 0xff61 + byte - 0x21 : INVALID, 1);
    return this.readPair(bytes, at);
  }

  private readEscape(bytes: Uint8Array, at: number): number {
    const left = bytes.length - at;
    if (left > 1 && bytes[at + 1] !== 0x24 && bytes[at + 1] !== 0x28) return this.found(INVALID, 1);
    if (left < 3) return this.found(TRUNCATED, left);
    const state = ESCAPES.get((bytes[at + 1]! << 8) | bytes[at + 2]!);
    if (state === undefined) return this.found(INVALID, 1);
    this.state = state;
    return this.found(ESCAPE, 3);
  }
}

export function lastIso2022JpRestart(bytes: Uint8Array): number {
  return bytes.findLastIndex(
    (byte, at) => byte === ESC && ESCAPES.has((bytes[at + 1]! << 8) | bytes[at + 2]!),
  );
}

export function iso2022JpWriter(): CharacterWriter {
  const eucCodeOf = codeFinderFor('euc-jp');
  let current: number = SHIFT.ascii;
  const shift = (state: number, target: Uint8Array, at: number): number => {
    if (state === current) return at;
    current = state;
    return writeCode((ESC << 16) | WRITTEN_ESCAPES[state]!, target, at);
  };
  return {
    finish: (target, at) => shift(SHIFT.ascii, target, at),
    write(codePoint, target, at) {
      // Written as it is, ESC would change the meaning of what follows.
      if (codePoint === ESC) return -1;
      if (codePoint < 0x80) return writeCode(codePoint, target, shift(SHIFT.ascii, target, at));
      if (codePoint === YEN || codePoint === OVERLINE) {
        return writeCode(codePoint === YEN ? 0x5c : 0x7e, target, shift(SHIFT.roman, target, at));
      }
      const pair = sevenBitPairOf(eucCodeOf(codePoint));
      return pair < 0 ? -1 : writeCode(pair, target, shift(SHIFT.kanji, target, at));
    },
  };
}
