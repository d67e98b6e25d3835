import { dataErrorAt } from '../../../errors';
import { CutError, ELLIPSIS } from '../cut';
import type { Line } from '../lines';
import { isRule } from '../output/table';
import { CHARACTER_WIDTH, characterCells, notationsOf, numberCells, type Notation } from './cells';
import { plainLine, readNumberRow, splitAddress, type NumberRow } from './row';
import { readByTemplate, templateOf, type Template } from './template';
import type { TextCode } from './text-column';

export interface Layout {
  /** The words before each row's address. */
  lead: number;
  /** Null where the rows have no address. */
  addressRadix: 8 | 10 | 16 | null;
  notation: Notation;
  code: TextCode;
}

/** A row, repeated or shortened to fill `length` bytes. */
export interface Run {
  row: ArrayLike<number>;
  length: number;
}

/** What the rows so far say for their layout. */
export interface Evidence {
  rows: number;
  longestRow: number;
  /** Rows with a text column, and those of them where it agrees in every place. */
  textRows: number;
  exactRows: number;
  /** Characters of the text column that bear the bytes out. */
  confirmed: number;
  /** Rows that fit only with spaces added or dropped at their end. */
  adjustedRows: number;
  /** Whether the last line is an address alone. */
  hasEnd: boolean;
  /** The side of its column that a short last word keeps to. */
  shortWord: 'left' | 'right' | null;
}

const LEFT_OUT = new RegExp(
  String.raw`^[\s[(<]*(?:${ELLIPSIS}|snip\b|truncated\b|\d+ more (?:bytes|lines)|SPACES/NULS)`,
  'i',
);
/** What a debugger shows for memory that it cannot read. */
const UNREADABLE = /(?:^|[ -])\?\?+[ -]+\?\?|Cannot access memory/;
/** In characters. The widest that xxd writes is under 3,000. */
export const MAX_ROW = 4096;
const USUAL_ROW = 16;
const TEMPLATE_INTERVAL = 64;
/** An address may have 64 bits, and a number holds 53. Only the distance between two matters. */
const ADDRESS_DIGITS = 12;

/** Reads a dump line by line. It checks each row against its text column and the next address. */
export class RowReader {
  /** What has been read. The caller empties it. */
  readonly runs: Run[] = [];
  readonly evidence: Evidence = {
    rows: 0,
    longestRow: 0,
    textRows: 0,
    exactRows: 0,
    confirmed: 0,
    adjustedRows: 0,
    hasEnd: false,
    shortWord: null,
  };
  /** A row waits for the next address, which says how much of it there is. */
  private row: number[] = [];
  private address: string | null = null;
  private bodyStart = 0;
  /** The spaces before the first cell. */
  private indent: number | undefined;
  /** Blank cells after the last character: spaces in the data, or padding. */
  private blanks = 0;
  private rowOffset = 0;
  private template: Template | null = null;
  private slowRows = 0;
  private repeatOffset: number | null = null;

  constructor(private readonly layout: Layout) {}

  take(whole: Line): void {
    if (this.takeUsualRow(whole)) return;
    const { text, offset } = whole;
    const { lead, addressRadix, notation } = this.layout;
    const line = plainLine(text);
    if (line.length > MAX_ROW) throw dataErrorAt(offset, 'Not a row of a hex dump');
    if (line.trim() === '' && !(addressRadix === null && notation.radix === 'characters')) return;
    const parts = addressRadix === null ? { address: null, body: line } : splitAddress(line, lead);
    if (this.address !== null && this.saysRowAgain(line, parts?.address === this.address)) return;
    if (/^(\*|\|\*[\s|]*|\s+\*(?<! {3}\*))\s*$/.test(line) && this.evidence.rows > 0) {
      this.repeatOffset = offset;
      if (addressRadix === null) this.finish();
    } else if (!(parts && this.takeRow(whole, line, parts.address, parts.body)) && !isRule(line)) {
      this.refuse(parts?.body ?? line, offset, 'Not a row of a hex dump');
    }
  }

  /** Gives up the last row. */
  finish(): void {
    if (this.blanks > 0 && this.address !== null)
      throw dataErrorAt(this.rowOffset, 'No address says how many spaces end the row');
    this.endRow(this.row.length + this.blanks);
    if (this.repeatOffset !== null)
      throw new CutError(this.repeatOffset, 'No address says how many rows are meant by the *');
  }

  private takeUsualRow({ text, offset }: Line): boolean {
    const { template, evidence } = this;
    const bytes = template && readByTemplate(text, template);
    const address = bytes && text.slice(template.addressStart, template.addressEnd);
    if (!bytes || address === this.address) return false;
    this.beginRow(address, bytes, offset);
    if (template.textStart >= 0) evidence.exactRows++;
    return true;
  }

  private takeRow({ text, offset }: Line, line: string, address: string | null, body: string): boolean {
    const { notation, code } = this.layout;
    const bodyStart = line.length - body.length;
    if (notation.radix === 'characters') {
      const bytes = characterCells(body);
      if (!bytes) return false;
      this.beginRow(
        address,
        bytes,
        offset,
        Math.floor((body.length - body.trimEnd().length) / CHARACTER_WIDTH),
      );
    } else if (/^[\s|]*$/.test(body)) {
      this.beginRow(address, [], offset);
    } else {
      const { rows, textRows } = this.evidence;
      const row = readNumberRow(body, notation, code, rows > 0 && textRows === 0);
      if (row === 'no cells') return false;
      if (row === 'other text')
        this.refuse(body, offset, 'The bytes and the text beside them differ in the row');
      this.weigh(row, body);
      this.beginRow(address, row.bytes, offset);
      // Addresses grow longer, so a template is taken again now and then.
      if (
        address !== null &&
        notation.radix === 16 &&
        code === 'ascii' &&
        text.startsWith(line) &&
        this.slowRows++ % TEMPLATE_INTERVAL === 0
      )
        this.template = templateOf(text, address, bodyStart, row, notation.littleEndian);
    }
    this.bodyStart = bodyStart;
    return true;
  }

  private beginRow(address: string | null, bytes: number[], offset: number, blanks = 0): void {
    const { evidence } = this;
    this.endRow(this.distanceTo(address, offset));
    this.row = bytes;
    this.blanks = blanks;
    this.address = address;
    this.rowOffset = offset;
    this.repeatOffset = null;
    evidence.hasEnd = bytes.length + blanks === 0;
    evidence.longestRow = Math.max(evidence.longestRow, bytes.length + blanks);
    if (!evidence.hasEnd) evidence.rows++;
  }

  private weigh({ cells, text }: NumberRow, body: string): void {
    const { evidence } = this;
    const { gap, missing } = cells.at(-1)!;
    this.indent ??= cells[0]!.gap;
    const usualGap = cells.length > 1 ? 1 : this.indent;
    // Where pasting has closed up the spaces, every word keeps to the left.
    if (missing > 0 && gap === usualGap && (!text || body.includes('  '))) evidence.shortWord = 'left';
    if (missing > 0 && gap === usualGap + missing) evidence.shortWord = 'right';
    if (!text) return;
    evidence.textRows++;
    evidence.exactRows += Number(text.isExact);
    evidence.confirmed += text.confirmed;
  }

  private refuse(text: string, offset: number, cause: string): never {
    const isCut = LEFT_OUT.test(text) || UNREADABLE.test(text);
    if (!isCut) throw dataErrorAt(offset, cause);
    this.finish();
    throw new CutError(offset);
  }

  /** `od -tx1 -c` gives each row once in each notation. */
  private saysRowAgain(line: string, hasSameAddress: boolean): boolean {
    if (!hasSameAddress && !line.startsWith(' '.repeat(this.bodyStart))) return false;
    const body = line.slice(this.bodyStart);
    // Words are padded with zeros, and spaces at the end do not show.
    const key = (bytes: number[]): string =>
      Buffer.from(bytes)
        .toString('hex')
        .replace(/(00|20)+$/, '');
    const isSame = notationsOf(body).some((notation) => {
      const bytes =
        notation.radix === 'characters' ? characterCells(body) : numberCells(body, notation).bytes;
      return !!bytes?.length && key(bytes) === key(this.row);
    });
    if (isSame) this.evidence.exactRows++;
    return isSame;
  }

  private distanceTo(address: string | null, offset: number): number {
    const { row, blanks, evidence } = this;
    const { addressRadix: radix, notation } = this.layout;
    if (address === null || radix === null) return row.length + blanks;
    if (radix !== 16 && !(radix === 8 ? /^[0-7]+$/ : /^\d+$/).test(address))
      throw dataErrorAt(offset, 'Not a row of a hex dump');
    if (this.address === null) return 0;
    const distance =
      parseInt(address.slice(-ADDRESS_DIGITS), radix) - parseInt(this.address.slice(-ADDRESS_DIGITS), radix);
    const full = row.length + blanks;
    if (this.repeatOffset === null ? distance === full : distance >= full && distance % full === 0)
      return distance;
    if (this.repeatOffset === null) {
      // The last word is padded with zeros. Spaces at the end of a row may be padding, or lost in pasting.
      const isPadded =
        distance > row.length - notation.size && row.slice(distance).every((byte) => byte === 0);
      if (distance < row.length && isPadded) return distance;
      const longest = Math.max(USUAL_ROW, evidence.longestRow);
      if (notation.radix === 'characters' && distance >= row.length && distance <= longest) {
        evidence.adjustedRows++;
        this.blanks = distance - row.length;
        return distance;
      }
    }
    throw dataErrorAt(
      offset,
      `The dump has lost or gained bytes between the addresses ${this.address} and ${address},`,
    );
  }

  private endRow(length: number): void {
    for (; this.blanks > 0; this.blanks--) this.row.push(0x20);
    if (length > 0) this.runs.push({ row: this.row, length });
    this.row = [];
  }
}
