import { CHUNK_SIZE } from '../../bytes/chunks';
import type { ByteSource } from '../../bytes/source';
import { clamp, KIB } from '../../numbers';

const PAGE_COUNT = 4;
const SMALLEST_READ = 8 * KIB;

interface Page {
  buffer: Buffer;
  start: number;
  end: number;
}

/** Keeps the last few reads, which grow while they follow on from each other and stay small for a glance elsewhere. */
export class Pages {
  /** The most recently used first. */
  private readonly pages: Page[];

  constructor(private readonly source: ByteSource) {
    const size = Math.min(CHUNK_SIZE, source.size);
    this.pages = Array.from({ length: PAGE_COUNT }, () => ({
      buffer: Buffer.allocUnsafe(size),
      start: 0,
      end: 0,
    }));
  }

  /** At least `length` bytes from `offset`, which must exist and fit in a chunk. Valid until the next call. */
  async read(offset: number, length: number): Promise<Buffer> {
    const { pages } = this;
    const held = pages.findIndex(({ start, end }) => start <= offset && offset + length <= end);
    const page = pages[held] ?? (await this.load(offset, length));
    if (page !== pages[0]) pages.unshift(...pages.splice(pages.indexOf(page), 1));
    return page.buffer.subarray(offset - page.start, page.end - page.start);
  }

  private async load(offset: number, length: number): Promise<Page> {
    const before = this.pages.find(({ start, end }) => start <= offset && offset <= end);
    const sizeBefore = before ? before.end - before.start : 0;
    // A long read stays in one buffer, which stays in the processor's cache.
    const page = before && sizeBefore === CHUNK_SIZE && offset === before.end ? before : this.pages.at(-1)!;
    const size = clamp(2 * sizeBefore, Math.max(length, SMALLEST_READ), CHUNK_SIZE);
    page.end = offset + (await this.source.readInto(page.buffer.subarray(0, size), offset));
    page.start = offset;
    return page;
  }
}
