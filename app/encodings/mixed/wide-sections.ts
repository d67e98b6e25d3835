import { isUtf8 } from 'node:buffer';
import { STRAY_CONTROL } from '../../bytes/stray-control';
import type { Chunks } from '../../bytes/chunks';
import { asLatin1 } from '../../bytes/views';
import { KIB } from '../../numbers';
import type { EncodingName } from '../catalogue';

/** Bytes, one to a character, that are all UTF-16 or all 8-bit text. A long section comes in several. */
export interface Section {
  isWide: boolean;
  offset: number;
  bytes: string;
}

/** A longer line is taken in parts. It is even, to keep units whole. */
const MAX_LINE_SIZE = 16 * KIB;

function patternsFor(encoding: EncodingName): Record<'wideLine' | 'wideStart' | 'wideEnd', RegExp> {
  const unit = (byte: string): string => (encoding === 'utf-16be' ? `\\0${byte}` : `${byte}\\0`);
  const bom = encoding === 'utf-16be' ? '\\xfe\\xff' : '\\xff\\xfe';
  const letter = unit('[\\t\\r\\n -~]');
  return {
    wideLine: new RegExp(`^(?:[^][^])*?${unit('\\n')}`),
    // Either kind may follow the other in the middle of a line, where a program wrote no last line end.
    wideStart: new RegExp(`^[\\t -~]{8,}?(?=${bom}|(?:${letter}){2})`),
    wideEnd: new RegExp(`^(?:[^][^])*?${letter}(?=[\\t -~]{8,}(?:\\r?\\n(?!\\0)|$))`),
  };
}

/** Parts a text in which 8-bit and UTF-16 lines follow each other. Where chunks end makes no difference. */
export async function* sectionsOf(input: Chunks, wide: EncodingName): AsyncGenerator<Section> {
  const { wideLine, wideStart, wideEnd } = patternsFor(wide);
  let pending = '';
  let offset = 0;
  let isWide = false;

  function nextLine(ahead: string): number {
    const narrowEnd = ahead.indexOf('\n') + 1 || ahead.length;
    const endsLikeWide = wide === 'utf-16le' && narrowEnd % 2 === 1 && ahead[narrowEnd] === '\0';
    const isAfterWide = isWide;
    isWide = false;
    if (!endsLikeWide && isNarrowLine(ahead.slice(0, narrowEnd), isAfterWide)) return narrowEnd;
    const narrowStart = isAfterWide ? undefined : wideStart.exec(ahead)?.[0];
    if (narrowStart) return narrowStart.length;
    isWide = true;
    const line = wideLine.exec(ahead)?.[0] ?? ahead;
    const withNext = ahead.slice(0, line.length + 1);
    return (wideEnd.exec(withNext)?.[0] ?? line).length;
  }

  function* take(keep: number): Generator<Section> {
    let section: Section | undefined;
    while (pending.length > keep) {
      const bytes = pending.slice(0, nextLine(pending.slice(0, MAX_LINE_SIZE)));
      if (section && section.isWide !== isWide) yield section;
      if (section?.isWide === isWide) section.bytes += bytes;
      else section = { isWide, offset, bytes };
      pending = pending.slice(bytes.length);
      offset += bytes.length;
    }
    if (section) yield section;
  }

  for await (const chunk of input) {
    pending += asLatin1(chunk);
    yield* take(MAX_LINE_SIZE);
  }
  yield* take(0);
}

/** Some ideographs hold the byte of LF, so after UTF-16 an 8-bit line must show more than that. */
function isNarrowLine(line: string, isAfterWide: boolean): boolean {
  if (STRAY_CONTROL.test(line) || /^(\xff\xfe|\xfe\xff)/.test(line)) return false;
  if (line.endsWith('\r\n') || /[ -~]{8}/.test(line)) return true;
  return isAfterWide
    ? /^[ -~]*[A-Za-z]{2}[ -~]*\n$/.test(line) && line.length % 2 === 0
    : isUtf8(Buffer.from(line, 'latin1'));
}
