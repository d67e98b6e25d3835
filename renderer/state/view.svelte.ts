import { untrack } from 'svelte';
import type { ByteRange } from '@app/bytes/source';
import type { EncodingName } from '@app/encodings/catalogue';
import type { DocumentInfo } from '@app/contract/requests/documents';
import type { Bookmark, Splice } from '@app/contract/requests/edits';
import type { SourceRef } from '@app/contract/requests/request';
import type { ByteMap } from '@app/search/map/buckets';
import { Answering } from '../answer/answering.svelte';
import { headStart } from '../answer/head-start.svelte';
import { clamp } from '@app/numbers';
import { Search } from '../search/search.svelte';
import { PartTree } from '../structure/tree.svelte';
import { request } from './bridge';
import { characterCovering, type Character } from './characters';
import { Diagnosis } from './diagnosis.svelte';
import type { Pages } from './pages.svelte';
import { PAGE_SIZE, pageIndexOf } from './paging';
import { movedBy, withChange } from './ranges';
import { Revision } from './revision';
import { Selection } from './selection.svelte';
import { until } from './until.svelte';

/** What all the stages of a tab share. */
export interface Display {
  mode: 'bytes' | 'text' | 'preview';
  panel: 'inspect' | 'structure' | 'find' | 'strings' | 'hashes';
  /** Whether typing inserts or overwrites, in the grid and in the Text view. */
  inserts: Record<'bytes' | 'text', boolean>;
}

const MAX_JUMPS = 200;
/** The pause in typing after which the whole document is looked at again. */
const SETTLE_MS = 300;

/** One document as it is being looked at: a tab's file, or one stage of its recipe. */
export class DocumentView {
  document: DocumentInfo;
  private revision: Revision;
  /** `whole` as it was when typing last paused, for whatever is too slow to follow each key. */
  settled: SourceRef;
  readonly size: number = $derived.by(() => this.document.size);
  readonly selection: Selection = new Selection(this);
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
  /** Where it has been edited, at least around what is on screen. An empty range is where bytes were deleted. */
  changes = $state.raw<ByteRange[]>([]);
  map = $state.raw<ByteMap | null>(null);
  readonly search: Search = new Search(this);
  readonly diagnosis: Diagnosis;
  readonly answering: Answering = new Answering(this);
  structure: PartTree;
  /** Null where the data is not text. */
  readonly encoding = $derived.by(() => this.diagnosis.encoding);

  /** Binary data has a Text view too, in which UTF-8 is the likeliest thing to find. */
  readonly textPages = $derived.by(() => this.revision.textIn(this.encoding ?? 'utf-8'));
  readonly characters = $derived(this.encoding && this.textPages);

  private examined = false;
  private mapping = new AbortController();
  private settling: { timer?: ReturnType<typeof setTimeout>; done: PromiseWithResolvers<void> } | undefined;

  constructor(
    document: DocumentInfo,
    readonly display: Display,
    knownEncoding: EncodingName | null = null,
    /** Null for a stage, which cannot change, and bears its tab's name but is no longer that file. */
    revision: number | null = null,
  ) {
    const source = { document: document.id, revision: revision ?? undefined };
    this.document = $state.raw(document);
    this.revision = $state.raw(new Revision(source, document.size));
    this.settled = $state.raw(source);
    this.structure = $state.raw(new PartTree(source));
    this.diagnosis = new Diagnosis(
      () => ({ source: this.whole, name: revision === null ? undefined : this.document.name }),
      knownEncoding,
    );
  }

  get bytes(): Pages<Uint8Array> {
    return this.revision.bytes;
  }

  /** The bytes as they are now. It changes with every edit. */
  get whole(): SourceRef {
    return this.revision.source;
  }

  get inserts(): boolean {
    return this.display.inserts[this.display.mode === 'text' ? 'text' : 'bytes'];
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
    untrack(() => this.scan());
  }

  /**
   * Goes on to other bytes once those on screen have been read, so that nothing flickers. `place` sets the selection,
   * in the same frame.
   */
  async advance(
    document: DocumentInfo,
    revision: number | undefined,
    splice: Splice,
    place: () => void,
  ): Promise<void> {
    const next = new Revision({ document: document.id, revision }, document.size);
    await this.readScreen(next, document.size);
    [this.document, this.revision] = [document, next];
    this.changes = withChange(this.changes, splice);
    this.differences = movedBy(this.differences, splice);
    this.jumps = { back: movedBy(this.jumps.back, splice), forward: movedBy(this.jumps.forward, splice) };
    this.diagnosis.follow(splice);
    this.search.follow(splice);
    this.mapping.abort();
    place();
    this.settling ??= { done: Promise.withResolvers() };
    clearTimeout(this.settling.timer);
    this.settling.timer = setTimeout(() => this.settle(), SETTLE_MS);
  }

  async whenSettled(): Promise<DocumentView> {
    await this.settling?.done.promise;
    return this;
  }

  /** In order of offset. Those of a file are remembered for it. */
  setBookmarks(bookmarks: Bookmark[]): void {
    this.bookmarks = bookmarks;
    const { document, revision } = this.whole;
    if (revision !== undefined) void request('edit.setBookmarks', { document, bookmarks });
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

  /** Ends its work, and leaves the document open. */
  stop(): void {
    clearTimeout(this.settling?.timer);
    this.mapping.abort();
    this.diagnosis.stop();
    this.answering.close();
    this.search.clear();
    this.structure.root.close();
  }

  close(): void {
    this.stop();
    void request('document.close', { document: this.document.id });
  }

  private scan(): void {
    const { signal } = (this.mapping = new AbortController());
    const onUpdate = (map: ByteMap): void => void (this.map = map);
    void this.diagnosis
      .start()
      // The map may start a worker, which would take a core from the Answer.
      .then(() => until(() => !headStart.isOn))
      .then(() => request('map.passes', { source: this.settled }, { signal, onUpdate }))
      // The scan reports a file that cannot be read; the map need not say it again.
      .catch(() => {});
  }

  private settle(): void {
    this.settled = this.whole;
    this.structure.root.close();
    this.structure = new PartTree(this.settled);
    this.search.refresh();
    if (this.examined) this.scan();
    this.settling!.done.resolve();
    this.settling = undefined;
  }

  private async readScreen(revision: Revision, size: number): Promise<void> {
    const length = clamp(this.bottom - this.top, 1, PAGE_SIZE);
    const start = Math.min(this.top, size - length);
    const end = start + 2 * length;
    const text = revision.textIn(this.encoding ?? 'utf-8');
    // A page that cannot be read is reported by the view that draws it.
    await Promise.allSettled(
      this.display.mode === 'text'
        ? [text.loadRange(start - PAGE_SIZE, end + PAGE_SIZE)]
        : [revision.bytes.loadRange(start, end), this.encoding && text.loadRange(start, end)],
    );
  }

  private here(): ByteRange {
    return this.selection.range ?? { offset: this.selection.cursor, length: 0 };
  }
}
