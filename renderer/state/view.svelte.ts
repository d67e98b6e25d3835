import type { ByteRange } from '@app/bytes/source';
import type { EncodingName } from '@app/encodings/catalogue';
import type { DecodedWindow } from '@app/encodings/views/window';
import type { DocumentInfo } from '@app/protocol/documents';
import type { SourceRef } from '@app/protocol/request';
import { request } from './bridge';
import { characterCovering, type Character } from './characters';
import { Diagnosis } from './diagnosis.svelte';
import { PAGE_SIZE, Pages } from './pages.svelte';
import { Selection } from './selection.svelte';

/** What all the stages of a tab share. */
export interface Display {
  mode: 'bytes' | 'text';
  panel: 'inspect' | 'find' | 'strings' | 'hashes';
}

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

  readonly diagnosis: Diagnosis;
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

  constructor(
 readonly document: DocumentInfo,
 readonly display: Display,
 knownEncoding: EncodingName | null = null) {
    const { id, size } = document;
    this.diagnosis = new Diagnosis(this.whole, knownEncoding);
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

  byteAt(offset: number): number | undefined {
    return this.bytes.at(offset)?.[offset % PAGE_SIZE];
  }

  characterAt(offset: number): Character | undefined {
    const page = this.characters?.at(offset);
    return page && characterCovering(page, offset);
  }

  jumpTo({ offset, length }: ByteRange): void {
    this.selection.set(offset, offset + length);
    this.revealing = offset;
  }

  close(): void {
    this.diagnosis.stop();
    void request('document.close', { document: this.document.id });
  }
}
