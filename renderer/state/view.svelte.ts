import { untrack } from 'svelte';
import type { ByteRange } from '@app/bytes/source';
import type { EncodingName } from '@app/encodings/catalogue';
import type { DecodedWindow } from '@app/encodings/views/window';
import type { DocumentInfo } from '@app/contract/requests/documents';
import type { SourceRef } from '@app/contract/requests/request';
import type { ByteMap } from '@app/search/map/buckets';
import { Answering } from '../answer/answering.svelte';
import { Search } from '../search/search.svelte';
import { PartTree } from '../structure/tree.svelte';
import { request } from './bridge';
import { characterCovering, type Character } from './characters';
import { Diagnosis } from './diagnosis.svelte';
import { Pages } from './pages.svelte';
import { PAGE_SIZE, pageIndexOf } from './paging';
import { Selection } from './selection.svelte';

/** What all the stages of a tab share. */
export interface Display {
  mode: 'bytes' | 'text' | 'preview';
  panel: 'inspect' | 'structure' | 'find' | 'strings' | 'hashes';
}

export interface Bookmark extends ByteRange {
  label: string;
}

const MAX_JUMPS = 200;

/** One document as it is being looked at: a tab's file, or one stage of its recipe. */
export class DocumentView {
  readonly bytes: Pages<Uint8Array>;
  readonly selection: Selection;
  column = $state<'hex' | 'text'>('hex');
  /** The offset to draw from. */
  top = $state(0);
  /** Where what is drawn ends. */
  bottom = $state(0);
  /** An offset that the visible view is yet to bring on screen. */
  revealing = $state<number | null>(null);

  jumps = $state.raw<Record<'back' | 'forward', ByteRange[]>>({ back: [], forward: [] });
  /** In order of offset. */
  bookmarks = $state.raw<Bookmark[]>([]);
  /** Where it differs from the document it is being compared with. */
  differences = $state.raw<ByteRange[]>([]);
  map = $state.raw<ByteMap | null>(null);
  readonly search: Search = new Search(this);
  readonly diagnosis: Diagnosis;
  readonly answering: Answering = new Answering(this);
  readonly structure: PartTree;
  /** Null where the data is not text. */
  readonly encoding = $derived.by(() => this.diagnosis.encoding);

  /** Binary data has a Text view too, in which UTF-8 is the likeliest thing to find. */
  readonly textPages = $derived.by(() => {
    const text = { source: this.whole, encoding: this.encoding ?? 'utf-8' };
    return new Pages<DecodedWindow>(this.size, (offset) =>
      request('text.page', { ...text, offset, length: PAGE_SIZE }),
    );
  });
  readonly characters = $derived(this.encoding && this.textPages);

  private examined = false;
  private readonly closing = new AbortController();

  constructor(
    readonly document: DocumentInfo,
    readonly display: Display,
    knownEncoding: EncodingName | null = null,
    /** Not for a stage, which bears its tab's name but is no longer that file. */
    fileName?: string,
  ) {
    const { id, size } = document;
    this.diagnosis = new Diagnosis(this.whole, knownEncoding, fileName);
    this.structure = new PartTree(this.whole);
    this.selection = new Selection(size);
    this.bytes = new Pages(size, (offset) =>
      request('document.read', { document: id, offset, length: PAGE_SIZE }),
    );
  }

  get size(): number {
    return this.document.size;
  }

  get whole(): SourceRef {
    return { document: this.document.id };
  }

  /** The selection, or everything where there is none. */
  get target(): SourceRef {
    const { range } = this.selection;
    return range && range.length < this.size ? { ...this.whole, range } : this.whole;
  }

  get targetSize(): number {
    return this.selection.range?.length ?? this.size;
  }

  /** Undefined stands for a byte that has not been read. The range is at most a page long. */
  bytesIn(start: number, end: number): (number | undefined)[] {
    const [first, last] = [this.bytes.at(start), this.bytes.at(end - 1)];
    const boundary = pageIndexOf(end - 1) * PAGE_SIZE;
    return Array.from(
      { length: end - start },
      (_, index) => (start + index < boundary ? first : last)?.[(start + index) % PAGE_SIZE],
    );
  }

  characterAt(offset: number): Character | undefined {
    const page = this.characters?.at(offset);
    return page && characterCovering(page, offset);
  }

  /** Starts the diagnosis and then the map, once. */
  examine(): void {
    if (this.examined) return;
    this.examined = true;
    const onUpdate = (map: ByteMap): void => void (this.map = map);
    void untrack(() => this.diagnosis.start())
      .then(() => request('map.passes', { source: this.whole }, { signal: this.closing.signal, onUpdate }))
      // The scan reports a file that cannot be read; the map need not say it again.
      .catch(() => {});
  }

  /** Selects the range and brings it into view. */
  moveTo({ offset, length }: ByteRange): void {
    this.selection.set(offset, offset + length);
    this.revealing = offset;
  }

  /** A move that Back returns from. */
  jumpTo(range: ByteRange): void {
    this.jumps = { back: [...this.jumps.back, this.here()].slice(-MAX_JUMPS), forward: [] };
    this.moveTo(range);
  }

  retrace(direction: 'back' | 'forward'): void {
    const { back, forward } = this.jumps;
    const target = this.jumps[direction].at(-1)!;
    this.jumps =
      direction === 'back'
        ? { back: back.slice(0, -1), forward: [...forward, this.here()] }
        : { back: [...back, this.here()], forward: forward.slice(0, -1) };
    this.moveTo(target);
  }

  close(): void {
    this.closing.abort();
    this.diagnosis.stop();
    this.answering.close();
    this.search.clear();
    this.structure.root.close();
    void request('document.close', { document: this.document.id });
  }

  private here(): ByteRange {
    return this.selection.range ?? { offset: this.selection.cursor, length: 0 };
  }
}
