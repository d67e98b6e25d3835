import { endOf } from '../../bytes/places';
import type { ByteRange } from '../../bytes/source';
import { rawPiecesOf } from '../text/content';
import { UNREAD } from '../text/cursor';
import { isValue, readableMarksOf, type TextDocument } from '../text/document';
import { isAsciiText, unescaped, VERBATIM, type Raw, type Style } from '../text/style';

/** A value, a piece of a long one, or what lies between two. Only in UTF-8 is a piece's range its own. */
export interface Stretch extends ByteRange {
  raw: Raw;
  /** With its escapes read. */
  content: Raw;
  style: Style;
  /** Empty outside the values. */
  column: string;
  /** The data ends with it, perhaps inside a character. */
  isLast?: boolean;
  /** Records in which the document's sieve found nothing. */
  isUnread?: boolean;
}

type Spelled = Omit<Stretch, 'raw' | 'content'>;

/** In order, all that may be rewritten and has a character outside ASCII. Comments and names are among it. */
export async function* stretchesOf(text: TextDocument): AsyncGenerator<Stretch[]> {
  let end = text.start;
  const gapTo = (next: number): Spelled => ({ offset: end, length: next - end, style: VERBATIM, column: '' });
  for await (const marks of readableMarksOf(text)) {
    const found: Stretch[] = [];
    for (const value of marks) {
      if (!isValue(value)) continue;
      const { before, raw, offset, length, style, column } = value;
      if (before === null) {
        yield found.splice(0);
        yield* inPieces(text, gapTo(offset));
      } else if (!isAsciiText(before)) found.push({ ...gapTo(offset), raw: before, content: before });
      end = endOf(value);
      if (style === UNREAD.style)
        found.push({ offset, length, style, column, raw: raw!, content: raw!, isUnread: true });
      if (!style.write) continue;
      if (raw === null) yield* inPieces(text, { offset, length, style, column });
      const content = raw === null ? '' : unescaped(raw, style);
      if (!isAsciiText(content))
        found.push({ offset, length, style, column, raw: raw!, content, isLast: end === text.source.size });
    }
    yield found;
  }
  yield* inPieces(text, gapTo(text.source.size));
}

async function* inPieces(text: TextDocument, whole: Spelled): AsyncGenerator<Stretch[]> {
  let { offset } = whole;
  for await (const raw of rawPiecesOf(text, whole, whole.style, 'skip')) {
    const range = text.encoding === 'utf-8' ? { offset, length: raw.length } : {};
    const content = unescaped(raw, whole.style);
    if (!isAsciiText(content)) yield [{ ...whole, ...range, raw, content }];
    offset += raw.length;
  }
}
