import { LF } from '../line-ends';
import { ESCAPE, INVALID, TRUNCATED } from '../marks';
import { gb2312Pairs } from '../tables/gb2312';
import { codeFinderFor } from '../tables/inverse';
import { writeCode, type CharacterWriter } from './codec';
import { isPairByte, sevenBitPairOf, SevenBitPairReader } from './seven-bit-pairs';

const TILDE = 0x7e;
const OPEN = 0x7b;
const CLOSE = 0x7d;

const SHIFT = { ascii: 0, chinese: 1 } as const;

/** RFC 1843: GB 2312 between `~{` and `~}`. Outside, `~~` is a tilde and `~` before LF joins two lines. */
export class HzReader extends SevenBitPairReader {
  constructor() {
    super(gb2312Pairs('gbk'));
  }

  read(bytes: Uint8Array, at: number): number {
    const byte = bytes[at]!;
    if (byte === TILDE) return this.readEscape(bytes, at);
    if (byte >= 0x80) return this.found(INVALID, 1);
    if (byte === LF) this.state = SHIFT.ascii;
    return this.state === SHIFT.chinese && isPairByte(byte) ? this.readPair(bytes, at) : this.found(byte, 1);
  }

  private readEscape(bytes: Uint8Array, at: number): number {
    if (at + 1 === bytes.length) return this.found(TRUNCATED, 1);
    const next = bytes[at + 1]!;
    const isAscii = this.state === SHIFT.ascii;
    if (isAscii && next === TILDE) return this.found(TILDE, 2);
    if (isAscii && next === LF) return this.found(ESCAPE, 2);
    if (next !== (isAscii ? OPEN : CLOSE)) return this.found(INVALID, 1);
    this.state = isAscii ? SHIFT.chinese : SHIFT.ascii;
    return this.found(ESCAPE, 2);
  }
}

/** Every line starts in ASCII. */
export function lastHzRestart(bytes: Uint8Array): number {
  const lineEnd = bytes.lastIndexOf(LF);
  return lineEnd < 0 ? -1 : lineEnd + 1;
}

/** For a line too long to read from its start. Sound HZ has `~{` only as a shift, or after the escape of a tilde. */
export function lastHzShift(bytes: Uint8Array): number {
  const shift = bytes.findLastIndex((byte, at) => byte === TILDE && bytes[at + 1] === OPEN);
  let start = shift;
  while (start > 0 && bytes[start - 1] === TILDE) start--;
  return start;
}

export function hzWriter(): CharacterWriter {
  const gbkCodeOf = codeFinderFor('gbk');
  const pairs = gb2312Pairs('gbk');
  let current: number = SHIFT.ascii;
  const shift = (state: number, target: Uint8Array, at: number): number => {
    if (state === current) return at;
    current = state;
    return writeCode((TILDE << 8) | (state === SHIFT.chinese ? OPEN : CLOSE), target, at);
  };
  return {
    finish: (target, at) => shift(SHIFT.ascii, target, at),
    write(codePoint, target, at) {
      if (codePoint < 0x80) {
        const code = codePoint === TILDE ? (TILDE << 8) | TILDE : codePoint;
        return writeCode(code, target, shift(SHIFT.ascii, target, at));
      }
      const code = gbkCodeOf(codePoint);
      if (pairs[code] !== codePoint) return -1;
      return writeCode(sevenBitPairOf(code), target, shift(SHIFT.chinese, target, at));
    },
  };
}
