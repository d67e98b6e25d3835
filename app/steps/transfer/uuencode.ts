import { piecesOf } from '../../bytes/chunks';
import { dataErrorAt } from '../../errors';
import { ByteReader, code, foreignByteError, SPACES } from '../../formats/parse/reader';
import { readSpelling, sampleHead } from '../../formats/parse/text-input';
import type { StepRunner } from '../step-runner';
import { inGroups, inSmallPieces } from './groups';

const LINE_SIZE = 45;
const BEGIN = /^\s*begin [0-7]{3,4} [^\r\n]*\r?\n/;
const [SPACE, BACKTICK, LINE_FEED, RETURN] = [code(' '), code('`'), code('\n'), code('\r')];
const END = 'end';

const digitFor = (bits: number): number => (bits & 63 ? SPACE + (bits & 63) : BACKTICK);

export const toUuencode: StepRunner = {
  async *run(input) {
    yield Buffer.from('begin 644 data\n');
    for await (const bytes of inGroups(input, LINE_SIZE)) {
      const output = new Uint8Array(62 * Math.ceil(bytes.length / LINE_SIZE));
      let to = 0;
      for (const line of piecesOf(bytes, LINE_SIZE)) {
        output[to++] = digitFor(line.length);
        for (let at = 0; at < line.length; at += 3) {
          const group = (line[at]! << 16) | ((line[at + 1] ?? 0) << 8) | (line[at + 2] ?? 0);
          for (let shift = 18; shift >= 0; shift -= 6) output[to++] = digitFor(group >> shift);
        }
        output[to++] = LINE_FEED;
      }
      yield output.subarray(0, to);
    }
    yield Buffer.from('`\nend\n');
  },
};

/** The lines after `begin`. Each starts with the number of its bytes. */
class UuencodeReader extends ByteReader {
  /** Bytes that the line has yet to give, or null before its first character. */
  private owed: number | null = null;
  private bits = 0;
  private bitCount = 0;
  private spare = 0;
  private endLength = 0;
  /** Zero is written as a backtick or as a space. Only spaces get trimmed off the ends of lines. */
  private usesBackticks = false;

  constructor(private readonly hasBegin: boolean) {
    super();
  }

  protected take(byte: number): void {
    if (this.owed === null && byte === END.charCodeAt(this.endLength)) this.endLength++;
    else if (this.endLength > 0) {
      if (!SPACES[byte]) throw dataErrorAt(this.offset, 'There is more after the end of the uuencoded data');
    } else if (byte === LINE_FEED) this.finishLine();
    else if (byte >= SPACE && byte <= BACKTICK) {
      this.usesBackticks ||= byte === BACKTICK;
      this.takeDigit((byte - SPACE) & 63);
    } else if (byte !== RETURN) throw foreignByteError(byte, this.offset, 'uuencoded data');
  }

  private takeDigit(digit: number): void {
    if (this.owed === null) {
      // A group's padding and one checksum digit may follow the bytes.
      [this.owed, this.bitCount, this.spare] = [digit, 0, 3];
    } else if (this.owed > 0) {
      this.bits = (this.bits << 6) | digit;
      if ((this.bitCount += 6) < 8) return;
      this.emit(this.bits >> (this.bitCount -= 8));
      this.owed--;
    } else if (digit !== 0 && this.spare-- === 0)
      throw dataErrorAt(this.offset, 'A uuencoded line is too long');
  }

  private finishLine(): void {
    if (this.owed && this.usesBackticks) throw dataErrorAt(this.offset, 'A uuencoded line is too short');
    while (this.owed) this.takeDigit(0);
    this.owed = null;
  }

  protected finish(): void {
    if (this.owed || (this.hasBegin && this.endLength < END.length))
      throw dataErrorAt(this.offset, 'The uuencoded data is cut short');
  }
}

export const fromUuencode: StepRunner = {
  run: (input) =>
    readSpelling(input, ({ head, from }) => {
      const start = BEGIN.exec(head)?.[0].length ?? 0;
      // Two characters of a trimmed line can give 63 bytes.
      return new UuencodeReader(start > 0).read(inSmallPieces(from(start), 32), start);
    }),

  hint({ bytes }) {
    const head = sampleHead(bytes);
    const begin = BEGIN.exec(head)?.[0];
    return begin && /^[!-M][ -`]+\r?\n/.test(head.slice(begin.length)) ? 'likely' : null;
  },
};
