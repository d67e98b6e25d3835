import { chunksOf, type Chunks } from '../../bytes/chunks';
import { readBytes, sliceSource, type ByteSource } from '../../bytes/source';
import { asBuffer } from '../../bytes/views';
import { HexplainError } from '../../errors';
import { countOf, describeOffset, KIB } from '../../numbers';

const PAGE_SIZE = 16 * KIB;

/** Why a file is not whole. `broken`: its structure contradicts itself. */
export class FileFault extends HexplainError {
  declare readonly offset: number;
  /** What the format's `salvage` keeps, where that is anything: `2 whole members`. */
  saved?: string;

  constructor(
    readonly fault: 'cut' | 'checksum' | 'broken',
    message: string,
    offset: number,
  ) {
    super('data', message, offset);
  }

  saving(saved: string | false): this {
    return Object.assign(this, { saved: saved || undefined });
  }
}

/** A source for many small reads, which also words its faults. */
export class BinaryFile {
  readonly size: number;
  private page: Buffer = Buffer.alloc(0);
  private pageStart = 0;

  constructor(
    readonly source: ByteSource,
    /** `PNG image` */
    readonly name: string,
  ) {
    this.size = source.size;
  }

  /** Short at the end of the file. The bytes are the caller's to keep, but not to change. */
  async peek(offset: number, length: number): Promise<Buffer> {
    if (offset < 0 || offset >= this.size) return Buffer.alloc(0);
    const end = Math.min(offset + length, this.size);
    if (offset < this.pageStart || end > this.pageStart + this.page.length) {
      this.page = asBuffer(await readBytes(this.source, offset, Math.max(length, PAGE_SIZE)));
      this.pageStart = offset;
    }
    return this.page.subarray(offset - this.pageStart, end - this.pageStart);
  }

  /** A character a byte. */
  async text(offset: number, length: number): Promise<string> {
    return (await this.peek(offset, length)).toString('latin1');
  }

  /** All of the range, which is part of `what`. */
  async take(offset: number, length: number, what: string): Promise<Buffer> {
    if (offset + length > this.size) throw this.cut(`${offset < this.size ? 'in' : 'before'} ${what}`);
    return this.peek(offset, length);
  }

  /** As much of the range as there is. */
  chunks(offset: number, length: number): Chunks {
    const start = Math.min(offset, this.size);
    return chunksOf(sliceSource(this.source, start, Math.min(length, this.size - start)));
  }

  /** Where `text` next occurs, or -1. */
  async find(text: string, from: number): Promise<number> {
    // A short look comes first, since the page in hand is likely to hold it.
    for (let at = from, reach = 512; at < this.size; at += reach, reach = Math.min(4 * reach, 256 * KIB)) {
      const index = (await this.peek(at, reach + text.length - 1)).indexOf(text, 0, 'latin1');
      if (index >= 0) return at + index;
    }
    return -1;
  }

  /** `end` is how far the file is known to have reached, and with `isExact` its size. */
  cut(where: string, end = 0, isExact = false): FileFault {
    const missing = `${isExact ? '' : 'at least '}${countOf(end - this.size, 'byte')}`;
    const lack = end > this.size ? `, and lacks ${missing}` : '';
    const message = `The ${this.name} is cut short at ${describeOffset(this.size)}, ${where}${lack}.`;
    return new FileFault('cut', message, this.size);
  }

  broken(offset: number, cause: string, fault: FileFault['fault'] = 'broken'): FileFault {
    return new FileFault(
      fault,
      `The ${this.name} is damaged at ${describeOffset(offset)}: ${cause}.`,
      offset,
    );
  }

  badChecksum(offset: number, what: string): FileFault {
    return this.broken(offset, `the checksum of ${what} does not match`, 'checksum');
  }
}
