import { chunksOf, type Chunks } from '../bytes/chunks';
import { sliceSource, type ByteRange, type ByteSource } from '../bytes/source';

/** A named range of a source. It costs little to make: content and children are read only when asked for. */
export interface Part extends ByteRange {
  /** Its whole path, which begins with its parent's name: `result.pages[2]`, `data/logo.png`. Need not be unique. */
  name: string;
  /** A word for what it is: `member`, `field`, `string`, `row`. */
  kind: string;
  /** Its value or a few words about it, as untrusted text. */
  summary: string;
  /** Why it is not whole, or was not opened. */
  note?: string;
  /** Its content, where that is not simply the bytes of its range: unescaped, decoded or decompressed. */
  read?(): Chunks;
  /** Can be called again and again. Children lie in the same source, though not always in their parent's range. */
  children?(): Parts;
  /** Its content is likely to have parts of its own, so a listing opens it unasked. */
  isContainer?: boolean;
}

/** At damage it throws a data error with the offset, after giving all that came before. */
export type Parts = AsyncIterable<Part> | Iterable<Part>;

export interface Structure {
  /** `JSON`, `ZIP archive` */
  format: string;
  children(): Parts;
}

/** Null where the data is not in its format, which it tells from a few small reads. */
export type Reader = (source: ByteSource) => Promise<Structure | null>;

/** Stores a stream, to give it random access. */
export type Spool = (chunks: Chunks) => Promise<ByteSource>;

export function contentOfPart(source: ByteSource, part: Part): Chunks {
  return part.read?.() ?? chunksOf(sliceSource(source, part.offset, part.length));
}
