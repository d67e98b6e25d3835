import { endOf } from '../bytes/places';
import { readBytes, sliceSource, type ByteRange, type ByteSource } from '../bytes/source';
import { ENCODING_NAMES, unitSizeOf } from '../encodings/catalogue';
import { decodeWindow, textOf } from '../encodings/views/window';
import { hexBytes } from '../numbers';
import { excerptOf } from './excerpt';

/** Little comes before, so that the match itself shows in a narrow panel. */
const CHARACTERS = { before: 9, after: 40 };
const BYTES = { before: 2, after: 8 };
const MAX_CHARACTER_SIZE = 5;
/** A line end, or in binary data the end of the text. */
const STOP = /(?!\t)\p{Cc}/u;

/** The range is the match's. */
export interface MatchContext extends ByteRange {
  before: string;
  after: string;
}

/** The rest of its line, for a match whose label is an encoding. Otherwise the bytes beside it, in hex. */
export async function contextOf(
  source: ByteSource,
  match: ByteRange & { label: string },
): Promise<MatchContext> {
  const { offset, length, label } = match;
  const encoding = ENCODING_NAMES.find((name) => name === label);
  if (!encoding) {
    const start = Math.max(0, offset - BYTES.before);
    const before = hexBytes(await readBytes(source, start, offset - start));
    const after = hexBytes(await readBytes(source, endOf(match), BYTES.after));
    return { offset, length, before: before && `${before} `, after: after && ` ${after}` };
  }
  // UTF-16 inside binary data may lie at odd offsets, so characters are counted from the match.
  const shift = offset % unitSizeOf(encoding);
  const aligned = sliceSource(source, shift);
  const linesIn = async (from: number, to: number): Promise<string[]> => {
    const start = Math.max(0, from - shift);
    return textOf(await decodeWindow(aligned, encoding, start, to - shift - start)).split(STOP);
  };
  const earlier = await linesIn(offset - (CHARACTERS.before + 1) * MAX_CHARACTER_SIZE, offset);
  const later = await linesIn(endOf(match), endOf(match) + (CHARACTERS.after + 1) * MAX_CHARACTER_SIZE);
  const lead = [...earlier.at(-1)!.trimStart()];
  const before = (lead.length > CHARACTERS.before ? '…' : '') + lead.slice(-CHARACTERS.before).join('');
  return { offset, length, before, after: excerptOf(later[0]!, CHARACTERS.after) };
}
