import { INVALID, TRUNCATED } from '../marks';
import { CharacterReader } from './codec';

/** An invalid sequence is the longest start of a valid one, as Unicode recommends. */
export class Utf8Reader extends CharacterReader {
  read(bytes: Uint8Array, at: number): number {
    const lead = bytes[at]!;
    if (lead < 0x80) return this.found(lead, 1);
    if (lead < 0xc2 || lead > 0xf4) return this.found(INVALID, 1);
    const length = utf8LengthOf(lead);
    // The second byte's range rules out overlong forms, surrogates and what lies past U+10FFFF.
    let lowest = lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
    let highest = lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf;
    let codePoint = lead & (0x7f >> length);
    for (let taken = 1; taken < length; taken++, lowest = 0x80, highest = 0xbf) {
      if (at + taken === bytes.length) return this.found(TRUNCATED, taken);
      const byte = bytes[at + taken]!;
      if (byte < lowest || byte > highest) return this.found(INVALID, taken);
      codePoint = (codePoint << 6) | (byte & 0x3f);
    }
    return this.found(codePoint, length);
  }
}

export function utf8LengthOf(lead: number): number {
  return lead < 0xc0 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
}

export function utf8SizeOf(codePoint: number): number {
  return codePoint < 0x80 ? 1 : codePoint < 0x800 ? 2 : codePoint < 0x10000 ? 3 : 4;
}

export function writeUtf8(codePoint: number, target: Uint8Array, at: number): number {
  const size = utf8SizeOf(codePoint);
  for (let index = size - 1; index > 0; index--, codePoint >>= 6)
    target[at + index] = 0x80 | (codePoint & 0x3f);
  target[at] = size === 1 ? codePoint : (0xff00 >> size) | codePoint;
  return at + size;
}

/** The length of `bytes` without a last character that is incomplete. */
export function wholeUtf8Length(bytes: Uint8Array): number {
  for (let at = bytes.length - 1; at >= Math.max(0, bytes.length - 3); at--) {
    if ((bytes[at]! & 0xc0) !== 0x80) return at + utf8LengthOf(bytes[at]!) > bytes.length ? at : bytes.length;
  }
  return bytes.length;
}
