import { byteClassOf } from '../bytes/byte-class';
import { readBytes, type ByteSource } from '../bytes/source';
import type { EncodingName } from '../encodings/catalogue';
import { KIB } from '../numbers';

const HEAD_SIZE = 4 * KIB;
const MIN_CONTROL_SHARE = 0.02;
const MAX_TEXT_CONTROL_SHARE = 0.001;
const MIN_LONE_SURROGATES = 16;

export interface DataEncoding {
  /** The best reading, or null for binary data. */
  detected: EncodingName | null;
  /** The same, but only where the data looks like nothing but text. */
  throughout: EncodingName | null;
}

export async function dataEncodingOf(source: ByteSource): Promise<DataEncoding> {
  if (await isPlainlyBinary(source)) return { detected: null, throughout: null };
  const { detectEncoding } = await import('../encodings/detection');
  const { decodeLoosely } = await import('../encodings/strings');
  const { encoding } = await detectEncoding(source);
  if (encoding === null) return { detected: null, throughout: null };
  // What was ASCII in the sample may go on as UTF-8.
  const detected = encoding === 'ascii' ? 'utf-8' : encoding;
  const { text } = decodeLoosely(await readBytes(source, 0, HEAD_SIZE), detected);
  const controls = text.match(/[\0-\x08\x0e-\x1a]/g)?.length ?? 0;
  return { detected, throughout: controls > MAX_TEXT_CONTROL_SHARE * text.length ? null : detected };
}

/** Spares most binary data the detector, which takes as long to load as a gigabyte takes to search. */
export async function isPlainlyBinary(source: ByteSource): Promise<boolean> {
  const head = await readBytes(source, 0, HEAD_SIZE);
  let controls = 0;
  for (let at = 0; at < head.length; at++) if (byteClassOf(head[at]!) === 'control') controls++;
  const loneSurrogates = Math.min(countLoneSurrogates(head, 0), countLoneSurrogates(head, 1));
  return controls > MIN_CONTROL_SHARE * head.length && loneSurrogates >= MIN_LONE_SURROGATES;
}

function countLoneSurrogates(bytes: Uint8Array, firstHighByte: number): number {
  let count = 0;
  for (let at = firstHighByte; at + 2 < bytes.length; at += 2) {
    if (((bytes[at]! & 0xfc) === 0xd8) !== ((bytes[at + 2]! & 0xfc) === 0xdc)) count++;
  }
  return count;
}
