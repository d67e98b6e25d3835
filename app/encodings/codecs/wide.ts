import { ESCAPE, INVALID, TRUNCATED } from '../marks';
import { CharacterReader, type CharacterWriter } from './codec';

/** The reader's states. Until the order is known, the first unit may be a BOM that gives it. */
export const BYTE_ORDER = { unknown: 0, little: 1, big: 2 } as const;

export function isSurrogate(unit: number): boolean {
  return unit >= 0xd800 && unit <= 0xdfff;
}

/** UTF-16 and UTF-32. */
export class WideReader extends CharacterReader {
  constructor(
    private readonly size: number,
    byteOrder: number,
  ) {
    super();
    this.state = byteOrder;
  }

  read(bytes: Uint8Array, at: number): number {
    const left = bytes.length - at;
    if (left < this.size) return this.found(TRUNCATED, left);
    if (this.state === BYTE_ORDER.unknown && this.readBom(bytes, at)) return this.found(ESCAPE, this.size);
    const unit = this.unitAt(bytes, at, this.state);
    if (!isSurrogate(unit)) return this.found(unit > 0x10ffff ? INVALID : unit, this.size);
    if (this.size === 4 || unit >= 0xdc00) return this.found(INVALID, this.size);
    if (left < 4) return this.found(TRUNCATED, left);
    const low = this.unitAt(bytes, at + 2, this.state);
    if (low < 0xdc00 || low > 0xdfff) return this.found(INVALID, 2);
    return this.found(0x10000 + ((unit - 0xd800) << 10) + low - 0xdc00, 4);
  }

  private readBom(bytes: Uint8Array, at: number): boolean {
    this.state = this.unitAt(bytes, at, BYTE_ORDER.big) === 0xfeff ? BYTE_ORDER.big : BYTE_ORDER.little;
    return this.unitAt(bytes, at, this.state) === 0xfeff;
  }

  private unitAt(bytes: Uint8Array, at: number, byteOrder: number): number {
    let unit = 0;
    for (let index = 0; index < this.size; index++) {
      unit = (unit << 8) | bytes[at + (byteOrder === BYTE_ORDER.big ? index : this.size - 1 - index)]!;
    }
    return unit >>> 0;
  }
}

export function wideWriter(size: number, bigEndian: boolean): CharacterWriter {
  const writeUnit = (unit: number, target: Uint8Array, at: number): number => {
    for (let index = 0; index < size; index++)
      target[at + (bigEndian ? size - 1 - index : index)] = unit >> (8 * index);
    return at + size;
  };
  return {
    write(codePoint, target, at) {
      if (size === 4 || codePoint <= 0xffff) return writeUnit(codePoint, target, at);
      const next = writeUnit(0xd800 + ((codePoint - 0x10000) >> 10), target, at);
      return writeUnit(0xdc00 + (codePoint & 0x3ff), target, next);
    },
  };
}
