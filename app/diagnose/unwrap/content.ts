import { memorySource } from '../../bytes/source';
import { labelOf, type EncodingName } from '../../encodings/catalogue';
import { detectEncoding } from '../../encodings/detection';
import { decodeLoosely } from '../../encodings/strings';
import { hexBytes, KIB } from '../../numbers';
import { serialisedTypeOf, signedTypeOf, type KnownType } from '../../steps/known-type';

const SAMPLE_SIZE = 64 * KIB;
const PREVIEW_CHARACTERS = 200;
const PREVIEW_BYTES = 32;

export type Content =
  | { kind: 'text'; encoding: EncodingName; preview: string }
  /** The preview of these two is hex. */
  | { kind: 'file'; type: KnownType; preview: string }
  | { kind: 'bytes'; preview: string };

/** `serialised` saves reading a stage again, where its type is known. */
export async function contentOf(bytes: Uint8Array, serialised?: KnownType | null): Promise<Content> {
  const sample = bytes.subarray(0, SAMPLE_SIZE);
  const preview = hexBytes(sample.subarray(0, PREVIEW_BYTES));
  if (serialised === undefined) serialised = await serialisedTypeOf({ bytes, complete: true });
  const type = serialised ?? (await signedTypeOf(memorySource(sample)));
  if (type) return { kind: 'file', type, preview };
  const { encoding, bomLength } = await detectEncoding(memorySource(bytes));
  if (!encoding) return { kind: 'bytes', preview };
  const { text } = decodeLoosely(sample.subarray(bomLength, 8 * PREVIEW_CHARACTERS), encoding);
  return { kind: 'text', encoding, preview: Array.from(text).slice(0, PREVIEW_CHARACTERS).join('') };
}

/** `text`, `Windows-1251 text`, `a PNG image` */
export function describeContent(content: Content): string {
  if (content.kind !== 'text')
    return content.kind === 'file' ? content.type.phrase : 'bytes of no known kind';
  return content.encoding === 'ascii' || content.encoding === 'utf-8'
    ? 'text'
    : `${labelOf(content.encoding)} text`;
}
