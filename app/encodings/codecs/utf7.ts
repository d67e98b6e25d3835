// RFC 2152: ASCII as it is, and all else as runs of UTF-16 in base64 that begin with `+`.
import { ESCAPE, INVALID, TRUNCATED } from '../marks';
import { CharacterReader, type CharacterWriter } from './codec';
import { isSurrogate } from './wide';

const PLUS = 0x2b;
const MINUS = 0x2d;
const DIGITS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';
const DIGIT_VALUES = Int8Array.from({ length: 256 }, (_, byte) => DIGITS.indexOf(String.fromCharCode(byte)));
/** The other signs may be written as they are too, but not every mail gateway passes them. */
const WRITTEN_DIRECTLY = /[A-Za-z0-9'(),\-./:? \t\r\n]/;

// Inside a run the state is a set bit, followed by the zero, two or four bits that the last unit left over.
const DIRECT = 0;
const NO_BITS = 1;

function bitCountOf(state: number): number {
  return 31 - Math.clz32(state);
}

function isDigit(byte: number): boolean {
  return DIGIT_VALUES[byte]! >= 0;
}

/** A digit that two characters share counts as the first one's. */
export class Utf7Reader extends CharacterReader {
  /** Where the last `readUnit` stopped, and the state there. */
  private end = 0;
  private rest = NO_BITS;

  read(bytes: Uint8Array, at: number): number {
    const byte = bytes[at]!;
    if (this.state !== DIRECT) {
      if (isDigit(byte)) return this.readInRun(bytes, at);
      this.state = DIRECT;
      if (byte === MINUS) return this.found(ESCAPE, 1);
    }
    if (byte !== PLUS) return this.found(byte < 0x80 ? byte : INVALID, 1);
    if (at + 1 === bytes.length) return this.found(TRUNCATED, 1);
    if (bytes[at + 1] === MINUS) return this.found(PLUS, 2);
    if (!isDigit(bytes[at + 1]!)) return this.found(INVALID, 1);
    this.state = NO_BITS;
    return this.found(ESCAPE, 1);
  }

  private readInRun(bytes: Uint8Array, at: number): number {
    let code = this.readUnit(bytes, at, this.state);
    let { end, rest } = this;
    if (code >= 0xd800 && code < 0xdc00) {
      const low = this.readUnit(bytes, end, rest);
      if (low === TRUNCATED) code = low;
      if (low >= 0xdc00 && low <= 0xdfff) {
        code = 0x10000 + ((code - 0xd800) << 10) + low - 0xdc00;
        ({ end, rest } = this);
      }
    }
    if (code === TRUNCATED) return this.found(TRUNCATED, bytes.length - at);
    this.state = rest;
    return this.found(isSurrogate(code) ? INVALID : code, end - at);
  }

  /** Gives a UTF-16 unit, `INVALID` or `TRUNCATED`. */
  private readUnit(bytes: Uint8Array, at: number, state: number): number {
    let bits = state;
    this.rest = NO_BITS;
    for (this.end = at; bitCountOf(bits) < 16; this.end++) {
      if (this.end === bytes.length) return TRUNCATED;
      if (!isDigit(bytes[this.end]!)) return INVALID;
      bits = (bits << 6) | DIGIT_VALUES[bytes[this.end]!]!;
    }
    const spare = bitCountOf(bits) - 16;
    const leftOver = bits & ((1 << spare) - 1);
    // Only zeros may pad the end of a run.
    if (leftOver !== 0 && this.end === bytes.length) return TRUNCATED;
    if (leftOver !== 0 && !isDigit(bytes[this.end]!)) return INVALID;
    this.rest = (1 << spare) | leftOver;
    return (bits >> spare) & 0xffff;
  }
}

/** No run goes on past a byte that is not a digit. */
export function lastUtf7Restart(bytes: Uint8Array): number {
  const last = bytes.findLastIndex((byte) => !isDigit(byte));
  return last < 0 ? -1 : last + 1;
}

export function utf7Writer(): CharacterWriter {
  let state = DIRECT;
  const writeUnit = (unit: number, target: Uint8Array, at: number): number => {
    const bits = (state << 16) | unit;
    let count = bitCountOf(bits);
    for (; count >= 6; count -= 6) target[at++] = DIGITS.charCodeAt((bits >> (count - 6)) & 63);
    state = (1 << count) | (bits & ((1 << count) - 1));
    return at;
  };
  const endRun = (needsMinus: boolean, target: Uint8Array, at: number): number => {
    if (state === DIRECT) return at;
    if (state !== NO_BITS) target[at++] = DIGITS.charCodeAt((state << (6 - bitCountOf(state))) & 63);
    if (needsMinus) target[at++] = MINUS;
    state = DIRECT;
    return at;
  };
  return {
    finish: (target, at) => endRun(true, target, at),
    write(codePoint, target, at) {
      if (codePoint < 0x80 && WRITTEN_DIRECTLY.test(String.fromCharCode(codePoint))) {
        at = endRun(isDigit(codePoint) || codePoint === MINUS, target, at);
        target[at] = codePoint;
        return at + 1;
      }
      if (state === DIRECT) {
        target[at++] = PLUS;
        if (codePoint === PLUS) {
          target[at] = MINUS;
          return at + 1;
        }
        state = NO_BITS;
      }
      if (codePoint <= 0xffff) return writeUnit(codePoint, target, at);
      const next = writeUnit(0xd7c0 + (codePoint >> 10), target, at);
      return writeUnit(0xdc00 + (codePoint & 0x3ff), target, next);
    },
  };
}
