import { ENCODINGS, isShifting, isUnicode, withByteOrder, type EncodingName } from '../catalogue';
import { createReader } from '../codecs';
import type { CharacterReader } from '../codecs/codec';
import { ESC } from '../codecs/seven-bit-pairs';
import { ESCAPE, TRUNCATED } from '../marks';
import { tryDecode, tryEncode } from '../strings';
import { aliasesOf, glyphOf, nameOf } from './character-names';

export interface Code {
  bytes: number[];
  text: string;
}

export interface ChartEntry extends Code {
  /** Safe to show: see `glyphOf`. */
  glyph: string;
  codePoints: number[];
  name: string;
}

/** A `prefix` leads to a further chart. */
export type ChartCell =
  ({ kind: 'character' } & ChartEntry) | { kind: 'prefix' | 'unassigned'; bytes: number[] };

const EVERY_BYTE = Array.from({ length: 256 }, (_, byte) => byte);
const LEADS_FURTHER = Symbol();

/** The 256 cells of a code page, or of the codes that begin with `prefix`. */
export function codePageChart(encoding: EncodingName, prefix: readonly number[] = []): ChartCell[] {
  const reader = createReader(withByteOrder(encoding));
  return EVERY_BYTE.map((byte): ChartCell => {
    const bytes = [...prefix, byte];
    const meaning = meaningOf(reader, bytes);
    if (typeof meaning === 'string') return { kind: 'character', ...chartEntry({ bytes, text: meaning }) };
    const isEmpty =
      meaning === null ||
      (ENCODINGS[encoding].family === 'multi-byte' && codesAfter(reader, bytes).next().done);
    return { kind: isEmpty ? 'unassigned' : 'prefix', bytes };
  });
}

function chartEntry({ bytes, text }: Code): ChartEntry {
  const characters = [...text];
  return {
    bytes,
    text,
    glyph: glyphOf(text),
    codePoints: characters.map((character) => character.codePointAt(0)!),
    name: characters.map(nameOf).join(' + '),
  };
}

/** Every mapped code: in the order of their bytes, or of their code points where the encoding is not one table. */
export function* codesOf(encoding: EncodingName): Generator<Code> {
  if (!isUnicode(encoding) && !isShifting(encoding)) return yield* codesAfter(createReader(encoding), []);
  for (let codePoint = 0; codePoint <= (isUnicode(encoding) ? 0x10ffff : 0xffff); codePoint++) {
    yield* codeOfText(encoding, String.fromCodePoint(codePoint));
  }
}

/** Finds codes by character, by `U+0141`, by bytes in hex, and by words of the name, in that order. */
export function searchCodePage(encoding: EncodingName, query: string, limit = 200): ChartEntry[] {
  const found = new Map<string, Code>();
  for (const code of matches(withByteOrder(encoding), query)) {
    if (found.set(code.bytes.join(), code).size >= limit) break;
  }
  return [...found.values()].map(chartEntry);
}

function* matches(encoding: EncodingName, query: string): Generator<Code> {
  const trimmed = query.trim();
  const isWords = /^[ -~]{2,}$/.test(query);
  if (!isWords) {
    for (const character of query) yield* codeOfText(encoding, character);
    return;
  }
  const codePoint = parseInt(/^(?:U\+|\\u)([\da-f]{1,6})$/i.exec(trimmed)?.[1] ?? '', 16);
  if (codePoint <= 0x10ffff) return yield* codeOfText(encoding, String.fromCodePoint(codePoint));

  const digits = trimmed.replace(/0x|\\x|[\s,]/gi, '');
  if (/^([\da-f]{2})+$/i.test(digits)) {
    const bytes = Buffer.from(digits, 'hex');
    for (const text of tryDecode(bytes, encoding)?.match(/^.\p{M}?$/su) ?? [])
      yield { bytes: [...bytes], text };
  }
  if (trimmed === '') return;
  const words = trimmed
    .toUpperCase()
    .split(/\s+/)
    .map((word) => ` ${word}`);
  for (const code of isUnicode(encoding) ? assignedCodes(encoding) : codesOf(encoding)) {
    const names = ` ${nameOf(code.text)} ${aliasesOf(code.text).join(' ')}`;
    if (words.every((word) => names.includes(word) || names.replaceAll('-', ' ').includes(word))) yield code;
  }
}

/** Leaves out the million code points whose names say nothing. */
function* assignedCodes(encoding: EncodingName): Generator<Code> {
  for (let codePoint = 0; codePoint < 0xf0000; codePoint++) {
    const text = String.fromCodePoint(codePoint);
    if (!/[\p{Cn}\p{Co}\p{Unified_Ideograph}]/u.test(text)) yield* codeOfText(encoding, text);
  }
}

function codeOfText(encoding: EncodingName, text: string): Code[] {
  const bytes = tryEncode(text, encoding);
  return bytes ? [{ bytes: [...bytes], text }] : [];
}

function* codesAfter(reader: CharacterReader, prefix: number[]): Generator<Code> {
  for (const byte of EVERY_BYTE) {
    const bytes = [...prefix, byte];
    const meaning = meaningOf(reader, bytes);
    if (meaning === LEADS_FURTHER) yield* codesAfter(reader, bytes);
    else if (meaning !== null) yield { bytes, text: meaning };
  }
}

/** In a shifting encoding a code may begin with the escape sequence that selects its set. */
function meaningOf(reader: CharacterReader, code: number[]): string | typeof LEADS_FURTHER | null {
  const bytes = Uint8Array.from(code);
  const { state } = reader;
  let end = reader.read(bytes, 0);
  const isAfterEscape = reader.code === ESCAPE && end < bytes.length && bytes[end] !== ESC;
  if (isAfterEscape) end += reader.read(bytes, end);
  reader.state = state;
  if (end < bytes.length || (isAfterEscape && reader.code === ESCAPE)) return null;
  if (reader.code === TRUNCATED || reader.code === ESCAPE) return LEADS_FURTHER;
  if (reader.code < 0) return null;
  return String.fromCodePoint(reader.code, ...(reader.mark ? [reader.mark] : []));
}
