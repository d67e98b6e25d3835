import { LF } from '../line-ends';
import { ESCAPE, INVALID, TRUNCATED } from '../marks';
import { codeFinderFor } from '../tables/inverse';
import { multiByteTable } from '../tables/multi-byte';
import { writeCode, type CharacterWriter } from './codec';
import { ESC, isPairByte, sevenBitPairOf, SevenBitPairReader } from './seven-bit-pairs';

const SHIFT_OUT = 0x0e;
const SHIFT_IN = 0x0f;
/** Announces that shifting out means Korean. */
const HEADER = [ESC, 0x24, 0x29, 0x43];

const SHIFT = { ascii: 0, korean: 1 } as const;

/** RFC 1557. Every line starts in ASCII. */
export class Iso2022KrReader extends SevenBitPairReader {
  constructor() {
    super(multiByteTable('euc-kr').pairs);
  }

  read(bytes: Uint8Array, at: number): number {
    const byte = bytes[at]!;
    if (byte === ESC) return this.readHeader(bytes, at);
    if (byte >= 0x80) return this.found(INVALID, 1);
    if (byte === SHIFT_OUT || byte === SHIFT_IN) {
      this.state = byte === SHIFT_OUT ? SHIFT.korean : SHIFT.ascii;
      return this.found(ESCAPE, 1);
    }
    if (byte === LF) this.state = SHIFT.ascii;
    return this.state === SHIFT.korean && isPairByte(byte) ? this.readPair(bytes, at) : this.found(byte, 1);
  }

  private readHeader(bytes: Uint8Array, at: number): number {
    const seen = bytes.subarray(at, at + HEADER.length);
    if (seen.some((byte, index) => byte !== HEADER[index])) return this.found(INVALID, 1);
    return this.found(seen.length < HEADER.length ? TRUNCATED : ESCAPE, seen.length);
  }
}

export function lastIso2022KrRestart(bytes: Uint8Array): number {
  return bytes.findLastIndex((byte) => byte === SHIFT_OUT || byte === SHIFT_IN || byte === LF);
}

/** A whole text begins with the header. A fragment has it only where Korean needs it, so its ASCII stays ASCII. */
export function iso2022KrWriter(): CharacterWriter {
  const eucCodeOf = codeFinderFor('euc-kr');
  let hasHeader = false;
  let current: number = SHIFT.ascii;
  const begin = (target: Uint8Array, at: number): number => {
    if (hasHeader) return at;
    hasHeader = true;
    target.set(HEADER, at);
    return at + HEADER.length;
  };
  const shift = (state: number, target: Uint8Array, at: number): number => {
    if (state === current) return at;
    current = state;
    return writeCode(state === SHIFT.korean ? SHIFT_OUT : SHIFT_IN, target, begin(target, at));
  };
  return {
    begin,
    finish: (target, at) => shift(SHIFT.ascii, target, at),
    write(codePoint, target, at) {
      // Written as they are, these would change the meaning of what follows.
      if (codePoint === ESC || codePoint === SHIFT_OUT || codePoint === SHIFT_IN) return -1;
      if (codePoint < 0x80) return writeCode(codePoint, target, shift(SHIFT.ascii, target, at));
      const pair = sevenBitPairOf(eucCodeOf(codePoint));
      return pair < 0 ? -1 : writeCode(pair, target, shift(SHIFT.korean, target, at));
    },
  };
}
