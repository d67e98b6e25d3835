import { CHUNK_SIZE, piecesOf, type Chunks } from '../../bytes/chunks';
import { dataErrorAt } from '../../errors';
import { ByteReader, byteSet, code, HEX_VALUES } from '../../formats/parse/reader';
import { isWholeSample, readSpelling, sampleText } from '../../formats/parse/text-input';
import type { StepRunner } from '../step-runner';
import { writeEscape } from './escape';

const [EQUALS, RETURN, LINE_FEED] = [code('='), code('\r'), code('\n')];
const BLANKS = byteSet(' \t');
const MAX_LINE = 76;
/** No mail has a longer line, so more blanks than this are not padding. */
const MAX_PADDING = 998;
const END = -1;

/** Only CRLF is a line break. A lone CR or LF is escaped, so that any bytes come back as they were. */
async function* writeQuotedPrintable(input: Chunks): AsyncGenerator<Uint8Array> {
  const output = new Uint8Array(4 * CHUNK_SIZE);
  let to = 0;
  let column = 0;
  let held = END;

  function breakLine(): void {
    output[to++] = RETURN;
    output[to++] = LINE_FEED;
    column = 0;
  }

  /** How a byte is written depends on the next. */
  function advance(next: number): void {
    const byte = held;
    held = next;
    if (byte === END) return;
    if (byte === RETURN && next === LINE_FEED) {
      held = END;
      return breakLine();
    }
    const isPlain = BLANKS[byte]
      ? next !== RETURN && next !== END
      : byte > 0x20 && byte < 0x7f && byte !== EQUALS;
    const width = isPlain ? 1 : 3;
    if (column + width >= MAX_LINE) {
      output[to++] = EQUALS;
      breakLine();
    }
    if (isPlain) output[to++] = byte;
    else to = writeEscape(EQUALS, byte, output, to);
    column += width;
  }

  for await (const chunk of input) {
    for (const piece of piecesOf(chunk)) {
      piece.forEach(advance);
      yield output.subarray(0, to);
      to = 0;
    }
  }
  advance(END);
  yield output.subarray(0, to);
}

class QuotedPrintableReader extends ByteReader {
  private state: 'text' | 'equals' | 'digit' | 'soft-break' = 'text';
  private escapeOffset = 0;
  private high = 0;
  /** Blanks at the end of a line were added on the way, and are dropped. */
  private blanks: number[] = [];

  protected take(byte: number): void {
    if (this.state !== 'text') return this.takeEscaped(byte);
    if (BLANKS[byte] && this.blanks.length < MAX_PADDING) return void this.blanks.push(byte);
    if (this.blanks.length > 0) this.endBlanks(byte !== RETURN && byte !== LINE_FEED);
    if (byte !== EQUALS) return this.emit(byte);
    this.state = 'equals';
    this.escapeOffset = this.offset;
  }

  private takeEscaped(byte: number): void {
    const digit = HEX_VALUES[byte]!;
    if (this.state === 'digit') {
      if (digit < 0) this.refuseEscape();
      this.emit((this.high << 4) | digit);
      this.state = 'text';
    } else if (this.state === 'equals' && digit >= 0) {
      this.high = digit;
      this.state = 'digit';
    } else if (byte === LINE_FEED) {
      this.state = 'text';
    } else if (byte === RETURN || BLANKS[byte]) {
      this.state = 'soft-break';
    } else {
      this.refuseEscape();
    }
  }

  private endBlanks(keep: boolean): void {
    if (keep) for (const blank of this.blanks) this.emit(blank);
    this.blanks = [];
  }

  private refuseEscape(): never {
    throw dataErrorAt(this.escapeOffset, 'Two hex digits or a line end must follow the =');
  }

  protected finish(): void {
    if (this.state === 'digit') this.refuseEscape();
    this.endBlanks(true);
  }
}

export const toQuotedPrintable: StepRunner = { run: writeQuotedPrintable };

export const fromQuotedPrintable: StepRunner = {
  run: (input) => readSpelling(input, ({ from }) => new QuotedPrintableReader().read(from(0))),

  hint(sample) {
    const text = sampleText(sample.bytes).replace(isWholeSample(sample) ? /^$/ : /=.?$/, '');
    if (/[^\t\r\n -~]|=(?![\dA-F]{2}|\r?\n|$)/.test(text)) return null;
    if (/^.{72,75}=\r?\n[^-]/m.test(text)) return 'likely';
    // Settings such as `width=80` look the same, so count only what an encoder has reason to write.
    if (/(^|[?&])[\w.-]{1,32}=(?!3D$|0A$)[\dA-F]+$/m.test(text)) return null;
    return /=([89A-F].|0[0AD]|3D)/.test(text) ? 'possible' : null;
  },
};
