// ISO-2022-JP, ISO-2022-KR and HZ shift to the two-byte codes of an EUC encoding, written without their top bits.
import { INVALID, TRUNCATED } from '../marks';
import { CharacterReader } from './codec';

export const ESC = 0x1b;

const EUC_BITS = 0x8080;

export function isPairByte(byte: number): boolean {
  return byte > 0x20 && byte < 0x7f;
}

/** The pair for an EUC code, or -1 where the code is none of those that seven bits can hold. */
export function sevenBitPairOf(eucCode: number): number {
  const pair = eucCode ^ EUC_BITS;
  return isPairByte(pair >> 8) && isPairByte(pair & 0xff) ? pair : -1;
}

export abstract class SevenBitPairReader extends CharacterReader {
  constructor(private readonly eucPairs: Int32Array) {
    super();
  }

  protected readPair(bytes: Uint8Array, at: number): number {
    if (at + 1 === bytes.length) return this.found(TRUNCATED, 1);
    const trail = bytes[at + 1]!;
    if (!isPairByte(trail)) return this.found(INVALID, 1);
    return this.found(this.eucPairs[(bytes[at]! << 8) | trail | EUC_BITS]!, 2);
  }
}
