import { concatBytes } from '../bytes/chunks';
import { readBytes, type ByteRange, type ByteSource } from '../bytes/source';
import { dataError } from '../errors';
import { codePointLabel, describeOffset } from '../numbers';
import { isolated } from '../visible-text';
import { boundaryBefore } from './boundary';
import { isShifting, labelOf, type EncodingName } from './catalogue';
import { decodeLoosely, tryEncode } from './strings';

/** How much of the text after an edit is checked to read as before. */
const FOLLOWING_SIZE = 64;

/** Text for the middle of a document, so without a BOM. */
export async function encodeTyped(text: string, encoding: EncodingName): Promise<Uint8Array> {
  const bytes = encoding === 'utf-8' && text.isWellFormed() ? Buffer.from(text) : tryEncode(text, encoding);
  if (bytes) return bytes;
  const lacking = [...new Set(text)].find((character) => !tryEncode(character, encoding))!;
  const name = (await import('./views/character-names')).nameOf(lacking);
  const named = [codePointLabel(lacking.codePointAt(0)!), name].filter(Boolean).join(' ');
  throw dataError(`${labelOf(encoding)} has no "${isolated(lacking)}" (${named}), so nothing was changed.`);
}

/** Where escapes say what bytes mean, `bytes` in the place of `range` must read as they do alone, and the rest as before. */
export async function checkShiftState(
  source: ByteSource,
  { offset, length }: ByteRange,
  bytes: Uint8Array,
  encoding: EncodingName,
): Promise<void> {
  if (!isShifting(encoding)) return;
  const start = (await boundaryBefore(source, encoding, offset)).offset;
  const before = await readBytes(source, start, offset - start);
  const end = (await boundaryBefore(source, encoding, offset + length)).offset;
  const lead = await readBytes(source, end, offset + length - end);
  const after = await readBytes(source, offset + length, FOLLOWING_SIZE);
  const read = (...parts: Uint8Array[]): string => decodeLoosely(concatBytes(parts), encoding).text;
  const following = read(lead, after).slice(read(lead).length);
  if (read(before, bytes, after) === read(before) + read(bytes) + following) return;
  const cause = `At ${describeOffset(offset)} the ${labelOf(encoding)} text is between escapes, where this would garble it.`;
  throw dataError(`${cause} Edit the bytes, or convert the text to UTF-8 first.`, offset);
}
