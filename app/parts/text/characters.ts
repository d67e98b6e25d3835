import { endOf } from '../../bytes/places';
import type { ByteSource } from '../../bytes/source';
import { ENCODINGS, type EncodingName } from '../../encodings/catalogue';
import { ESCAPE } from '../../encodings/marks';
import { decodeWindow } from '../../encodings/views/window';
import { KIB } from '../../numbers';

const STEP = 16 * KIB;
const NEXT_LINE = 0x85;

export interface Characters {
  text: string;
  /** Where each unit of the text begins, and last where it ends. A shift belongs to the character after it. */
  offsets: number[];
}

/** Whether a comma or a quote cannot be told by its bytes, so that the text must be decoded before it is scanned. */
export function hidesSigns(encoding: EncodingName): boolean {
  const { family, group } = ENCODINGS[encoding];
  return family === 'utf-32' || family === 'shifting' || group === 'EBCDIC' || encoding === 'johab';
}

/** At least `count` units of text, unless the source ends first. */
export async function charactersFrom(
  source: ByteSource,
  encoding: EncodingName,
  start: number,
  count: number,
): Promise<Characters> {
  const endsLines = ENCODINGS[encoding].group === 'EBCDIC' ? NEXT_LINE : null;
  const offsets = [start];
  let text = '';
  for (let from = start; from < source.size && text.length < count;) {
    const window = await decodeWindow(source, encoding, from, STEP);
    for (const [index, code] of window.codes.entries()) {
      from = endOf({ offset: window.offsets[index]!, length: window.lengths[index]! });
      if (code === ESCAPE) continue;
      text += code === endsLines ? '\n' : String.fromCodePoint(code < 0 ? 0xfffd : code);
      while (offsets.length <= text.length) offsets.push(from);
    }
  }
  return { text, offsets };
}
