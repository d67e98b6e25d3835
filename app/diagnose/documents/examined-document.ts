import { chunksOf } from '../../bytes/chunks';
import { Places, placesOf, type Whereabouts } from '../../bytes/places';
import { Sieve } from '../../bytes/sieve';
import type { ByteSource } from '../../bytes/source';
import { Decoder } from '../../encodings/decoder';
import type { Value } from '../../parts/text/cursor';
import { isValue, readableMarksOf, type TextDocument } from '../../parts/text/document';
import { documentOf } from '../../parts/text/recognise';
import { isUtf8Raw } from '../../parts/text/style';
import type { Examined } from '../explanation';

export interface Blobs extends Whereabouts {
  first: Value;
  /** Whether `count` is all of them. */
  isComplete: boolean;
}

export interface ExaminedDocument {
  text: TextDocument;
  /** The raw blobs of a dump, where they keep the whole from being read as text. */
  blobs: Blobs | null;
}

const CONTROL = /[\0-\x08\x0e-\x1f]/;

const examined = new WeakMap<Examined, Promise<ExaminedDocument | null>>();

/** Worked out once for all the detectors that ask. */
export function documentIn(data: Examined): Promise<ExaminedDocument | null> {
  if (!examined.has(data)) examined.set(data, examine(data));
  return examined.get(data)!;
}

async function examine({
  source,
  verdict: { encoding },
  scan,
  listFrom,
}: Examined): Promise<ExaminedDocument | null> {
  const text = await documentOf(source, encoding);
  const isSound =
    (encoding === 'ascii' || encoding === 'utf-8') && scan?.invalid.count === 0 && !scan.mixture;
  return text && { text, blobs: isSound ? null : await blobsIn(text, listFrom) };
}

/** For a caller that has no verdict yet: a dump with raw blobs, and the encoding of the text around them. */
export async function dumpWithBlobs(source: ByteSource): Promise<TextDocument | null> {
  const text = await documentOf(source, null);
  if (!text?.holdsBytes || (await isPlainUtf8(source))) return null;
  return (await blobsIn(text, source.size)) && text;
}

/** Such a dump has no raw blob, and to ask this is many times as quick as to parse it. */
async function isPlainUtf8(source: ByteSource): Promise<boolean> {
  const decoder = new Decoder('utf-8', { onError: 'skip' });
  const controls = new Sieve([CONTROL]);
  for await (const piece of decoder.stream(chunksOf(source))) {
    if (decoder.faults > 0 || controls.placesIn(piece).length > 0) return false;
  }
  return decoder.faults === 0;
}

async function blobsIn(text: TextDocument, listFrom: number): Promise<Blobs | null> {
  if (!text.holdsBytes || !text.repairsValues) return null;
  const places = new Places(listFrom);
  let first: Value | undefined;
  for await (const marks of readableMarksOf({ ...text, encoding: 'utf-8' })) {
    for (const blob of marks.filter(isValue).filter(isRawBlob)) {
      first ??= blob;
      places.add(blob);
    }
    if (!places.wantsAnyBefore(text.source.size)) break;
  }
  const where = placesOf(places);
  return where && { ...where, first: first!, isComplete: places.wantsAnyBefore(text.source.size) };
}

function isRawBlob({ style, raw }: Value): boolean {
  return !!style.isBinary && (raw === null || !isUtf8Raw(raw) || CONTROL.test(raw));
}
