import { chunksOf, type Chunks } from '../../bytes/chunks';
import { sliceSource, type ByteRange } from '../../bytes/source';
import { asLatin1 } from '../../bytes/views';
import { Decoder } from '../../encodings/decoder';
import type { FaultPolicy } from '../../encodings/faults';
import { MAX_HELD, type Value } from './cursor';
import type { TextDocument } from './document';
import { unescaped, type Raw, type Style } from './style';

/** Longer than any escape. */
const MARGIN = 128;

/** A range as it is spelled, in pieces that split no escape, no character and, where there are spaces, no word. */
export async function* rawPiecesOf(
  { source, encoding }: TextDocument,
  { offset, length }: ByteRange,
  style: Style,
  onError: FaultPolicy = 'fail',
): AsyncGenerator<Raw> {
  const bytes = chunksOf(sliceSource(source, offset, length), MAX_HELD);
  const isAsItStands = encoding === 'utf-8' || style.isBinary;
  let held = '';
  for await (const chunk of isAsItStands ? bytes : new Decoder(encoding, { onError }).stream(bytes)) {
    held += asLatin1(chunk);
    if (held.length <= MAX_HELD) continue;
    const cut = safeCut(held, style);
    yield held.slice(0, cut);
    held = held.slice(cut);
  }
  yield held;
}

function safeCut(raw: Raw, { escapes }: Style): number {
  const latest = raw.length - MARGIN;
  let cut = Math.max(raw.lastIndexOf(' ', latest), raw.lastIndexOf('\n', latest)) + 1;
  if (cut < latest / 2) cut = latest;
  for (let back = 0; back < 3 && (raw.charCodeAt(cut) & 0xc0) === 0x80; back++) cut--;
  for (const { 0: escape, index } of escapes ? raw.matchAll(escapes.pattern) : []) {
    if (index + escape.length > cut) return index > 0 ? Math.min(cut, index) : escape.length;
  }
  return cut;
}

/** Text comes as UTF-8, whatever the document's encoding. */
export function contentOfValue(text: TextDocument, value: Value): Chunks {
  const { style, raw } = value;
  async function* withoutEscapes(): Chunks {
    const pieces = raw !== null && text.encoding === 'utf-8' ? [raw] : rawPiecesOf(text, value, style);
    for await (const piece of pieces) yield Buffer.from(unescaped(piece, style), 'latin1');
  }
  return style.layer?.decode(withoutEscapes()) ?? withoutEscapes();
}

/** Another document, a token, a link with parameters, or words around a long run of base64 or hex. */
const HOLDS_PARTS =
  /^\s*(?:[{[]\s*["{[]|<[?!a-z][^]*>\s*$)|\beyJ[\w-]{8,}\.|^https?:\/\/[^\s?]+\?[^\s=]+=|[ =:"'(][\w+/-]{40}/i;

export function holdsParts({ isContainer, raw, style }: Value): boolean {
  if (isContainer !== undefined || style.layer || style.isBinary) return isContainer ?? false;
  return raw !== null && raw.length >= 16 && HOLDS_PARTS.test(unescaped(raw, style));
}
