import type { EncodingName } from './catalogue';
import { createReader, createWriter } from './codecs';
import { MAX_WRITTEN } from './codecs/codec';
import { isSurrogate } from './codecs/wide';
import { ESCAPE, TRUNCATED } from './marks';

// Whole-buffer helpers for short texts. A BOM is an ordinary U+FEFF, except that reading `utf-16` or `utf-32` takes it.

export interface DecodedText {
  /** With U+FFFD for each invalid sequence, and for a last character cut short. */
  text: string;
  invalid: number;
  /** The bytes of a last character cut short, which `invalid` does not count. */
  truncated: number;
}

export function decodeLoosely(bytes: Uint8Array, encoding: EncodingName): DecodedText {
  return decode(bytes, encoding, false)!;
}

/** Null at the first fault. */
export function tryDecode(bytes: Uint8Array, encoding: EncodingName): string | null {
  return decode(bytes, encoding, true)?.text ?? null;
}

function decode(bytes: Uint8Array, encoding: EncodingName, strict: boolean): DecodedText | null {
  const reader = createReader(encoding);
  const result = { text: '', invalid: 0, truncated: 0 };
  let codePoints: number[] = [];
  for (let at = 0; at < bytes.length;) {
    const length = reader.read(bytes, at);
    at += length;
    if (reader.code === ESCAPE) continue;
    if (reader.code < 0) {
      if (strict) return null;
      if (reader.code === TRUNCATED) result.truncated = length;
      else result.invalid++;
    }
    codePoints.push(reader.code < 0 ? 0xfffd : reader.code);
    if (reader.mark) codePoints.push(reader.mark);
    // A call takes only so many arguments.
    if (codePoints.length < 4096) continue;
    result.text += String.fromCodePoint(...codePoints);
    codePoints = [];
  }
  result.text += String.fromCodePoint(...codePoints);
  return result;
}

/** Null where the encoding lacks a character. Writes no BOM. */
export function tryEncode(text: string, encoding: EncodingName): Uint8Array | null {
  const writer = createWriter(encoding);
  const bytes = Buffer.allocUnsafe((text.length + 1) * MAX_WRITTEN);
  let end = 0;
  for (let index = 0; index < text.length; index++) {
    const codePoint = text.codePointAt(index)!;
    if (codePoint > 0xffff) index++;
    end = isSurrogate(codePoint) ? -1 : writer.write(codePoint, bytes, end);
    if (end < 0) return null;
  }
  return new Uint8Array(bytes.subarray(0, writer.finish?.(bytes, end) ?? end));
}
