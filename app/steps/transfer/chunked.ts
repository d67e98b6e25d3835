import { asLatin1 } from '../../bytes/views';
import { ChunkReader } from '../../formats/parse/http-chunks';
import { countOf, describeOffset } from '../../numbers';
import type { StepRunner } from '../step-runner';
import { salvagingCut, type OnCut } from './cut';

const SIZE_LINE = /^([\da-f]{1,8}) *(;[^\r\n]*)?(\r?\n)/i;
/** From here on a size in hex differs from a count in decimal, such as a list's heading. */
const TELLING_SIZE = 16;

export const unchunk: StepRunner<{ onCut: OnCut }> = {
  async *run(input, { onCut }, { note }) {
    const reader = new ChunkReader();
    yield* salvagingCut(reader.read(input), onCut, note);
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
