import { asLatin1 } from '../../bytes/views';
import { dataErrorAt } from '../../errors';
import { CutError } from '../../formats/parse/cut';
import { ByteReader, code, describeByte, HEX_VALUES } from '../../formats/parse/reader';
import { countOf, describeOffset } from '../../numbers';
import type { StepRunner } from '../step-runner';

const [LINE_FEED, RETURN, SEMICOLON, SPACE] = [code('\n'), code('\r'), code(';'), code(' ')];
const SIZE_LINE = /^([\da-f]{1,8}) *(;[^\r\n]*)?(\r?\n)/i;
/** From here on a size in hex differs from a count in decimal, such as a list's heading. */
const TELLING_SIZE = 16;

/** RFC 9112, 7.1. Lines may end with a bare line feed, as they do once pasted. */
class ChunkReader extends ByteReader {
  /** What follows the last chunk, besides line ends. */
  trailer: { offset: number; size: number } | undefined;
  private place: 'start' | 'size' | 'extension' | 'data' | 'after' | 'trailer' = 'start';
  private size = 0;

  protected take(byte: number): void {
    if (this.place === 'data') {
      this.emit(byte);
      if (--this.size === 0) this.place = 'after';
    } else if (this.place === 'trailer') {
      if (this.trailer || (byte !== RETURN && byte !== LINE_FEED))
        (this.trailer ??= { offset: this.offset, size: 0 }).size++;
    } else if (this.place === 'after') {
      if (byte === LINE_FEED) this.place = 'start';
      else if (byte !== RETURN)
        throw dataErrorAt(this.offset, 'An HTTP chunk does not end where its size says');
    } else this.takeSizeLine(byte);
  }

  private takeSizeLine(byte: number): void {
    if (this.place !== 'extension' && HEX_VALUES[byte]! >= 0) {
      this.size = 16 * this.size + HEX_VALUES[byte]!;
      this.place = 'size';
    } else if (this.place !== 'start' && byte === LINE_FEED) this.place = this.size > 0 ? 'data' : 'trailer';
    else if (this.place === 'size' && [RETURN, SEMICOLON, SPACE].includes(byte)) this.place = 'extension';
    else if (this.place !== 'extension')
      throw dataErrorAt(this.offset, `Not the size of an HTTP chunk: found ${describeByte(byte)}`);
  }

  protected finish(): void {
    if (this.place === 'start' || this.place === 'after' || this.size > 0)
      throw new CutError(this.offset, 'The HTTP body ends before its last chunk');
  }
}

export const unchunk: StepRunner<{ onCut: string }> = {
  async *run(input, { onCut }, { note }) {
    const reader = new ChunkReader();
    try {
      yield* reader.read(input);
    } catch (error) {
      if (onCut === 'fail' || !(error instanceof CutError)) throw error;
      note({
        kind: 'loss',
        message: `${error.message} Only what comes before is kept.`,
        offset: error.offset,
      });
    }
    if (!reader.trailer) return;
    const { offset, size } = reader.trailer;
    const message = `Left out ${countOf(size, 'byte')} after the last HTTP chunk, from ${describeOffset(offset)}.`;
    note({ kind: 'loss', message, offset });
  },

  hint({ bytes, complete }) {
    const textAt = (at: number, length: number): string => asLatin1(bytes.subarray(at, at + length));
    let [at, count, isTelling, hasLetters] = [0, 0, false, false];
    for (let line; (line = SIZE_LINE.exec(textAt(at, 256))); count++) {
      const [size, lineEnd] = [parseInt(line[1]!, 16), line[3]!];
      at += line[0].length;
      if (size === 0) {
        const isExact = hasLetters && textAt(at - 2, 5) === '\r\n\r\n';
        const isLast = /^([\w-]+:.*\r?\n)*\s*$/.test(textAt(at, 4096));
        return isLast && (isTelling || isExact) ? 'likely' : null;
      }
      if (at + size + lineEnd.length > bytes.length) {
        const startsGzip = count === 0 && textAt(at, 3) === '\x1f\x8b\x08';
        return startsGzip || (isTelling && lineEnd === '\r\n') ? 'likely' : complete ? null : 'possible';
      }
      if (textAt(at + size, lineEnd.length) !== lineEnd) return null;
      hasLetters ||= /[^\d\s.,-]/.test(textAt(at, Math.min(size, 256)));
      isTelling ||= hasLetters && size >= TELLING_SIZE;
      at += size + lineEnd.length;
    }
    return isTelling && count > 1 && /^[\da-f]*\r?$/i.test(textAt(at, 16)) ? 'likely' : null;
  },
};
