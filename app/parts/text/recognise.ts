import { memorySource, readBytes, type ByteSource } from '../../bytes/source';
import { bomOf, ENCODINGS, startsWithBom, unitSizeOf, type EncodingName } from '../../encodings/catalogue';
import { detectEncoding } from '../../encodings/detection';
import { decodeLoosely } from '../../encodings/strings';
import { KIB, MIB } from '../../numbers';
import { TEXT_FORMATS } from '../formats';
import { isValue, readableMarksOf, type Syntax, type TextDocument } from './document';

const HEAD_LENGTH = 16 * KIB;
const MAX_MASKED = 4 * MIB;

/** `detected` is null for data that looks binary, and so is the result, unless the format explains that look. */
export async function documentOf(
  source: ByteSource,
  detected: EncodingName | null,
): Promise<TextDocument | null> {
  const encoding = detected === null || detected === 'ascii' ? 'utf-8' : detected;
  const text = await documentIn(source, encoding);
  if (!text?.holdsBytes) return detected && text;
  if (detected === 'ascii' || detected === 'utf-8' || unitSizeOf(encoding) > 1) return text;
  // Blobs may have misled the detector.
  const around = (await detectEncoding(await withoutBlobs({ ...text, encoding: 'utf-8' }))).encoding;
  return {
    ...text,
    encoding: around === null || around === 'ascii' || unitSizeOf(around) > 1 ? 'utf-8' : around,
  };
}

async function documentIn(source: ByteSource, encoding: EncodingName): Promise<TextDocument | null> {
  const { family, group } = ENCODINGS[encoding];
  if (family === 'utf-32' || family === 'shifting' || group === 'EBCDIC') return null;
  const { head, isWhole, start } = await headOf(source, encoding);
  const syntax = syntaxOf(head, isWhole);
  return syntax && { ...syntax, source, start, encoding };
}

/** As many characters in any encoding, so that a text keeps its format when it is converted. `start` is after the BOM. */
export async function headOf(
  source: ByteSource,
  encoding: EncodingName,
): Promise<{ head: string; isWhole: boolean; start: number }> {
  const bytes = await readBytes(source, 0, 3 * HEAD_LENGTH + 3);
  const start = startsWithBom(bytes, encoding) ? bomOf(encoding)!.length : 0;
  const rest = bytes.subarray(start);
  const text = encoding === 'utf-8' ? Buffer.from(rest).toString() : decodeLoosely(rest, encoding).text;
  const head = text.slice(0, HEAD_LENGTH);
  return { head, isWhole: bytes.length === source.size && head === text, start };
}

export function syntaxOf(head: string, isWhole: boolean): Syntax | null {
  for (const recognise of TEXT_FORMATS) {
    const syntax = recognise(head, isWhole);
    if (syntax) return syntax;
  }
  return null;
}

/** The start of a document with spaces in place of its raw blobs, so that the text around them can be judged. */
export async function withoutBlobs(text: TextDocument): Promise<ByteSource> {
  const bytes = await readBytes(text.source, 0, MAX_MASKED);
  for await (const marks of readableMarksOf(text, bytes.length)) {
    for (const { style, offset, length } of marks.filter(isValue)) {
      if (style.isBinary) bytes.fill(0x20, offset, offset + length);
    }
  }
  // A cut inside a character would look like a fault.
  const end = bytes.length < text.source.size ? bytes.findLastIndex((byte) => byte < 0x30) : bytes.length;
  return memorySource(bytes.subarray(0, end));
}
