import type { EncodingName } from '@app/encodings/catalogue';
import type { DocumentInfo, FileChange } from '@app/contract/requests/documents';
import type { Comparison } from '../search/comparison.svelte';
import { Pipeline, type Arrangement } from './pipeline.svelte';
import { DocumentView, type Bookmark, type Display } from './view.svelte';

/** What a tab keeps through a reload of its file, or a crash of the page. */
export interface TabState {
  display: Display;
  arrangement: Arrangement;
  encoding: EncodingName | null;
  cursor: number;
  bookmarks: Bookmark[];
}

export class Tab {
  readonly pipeline: Pipeline;
  readonly display = $state<Display>({ mode: 'bytes', panel: 'inspect' });
  /** What has happened to the file since it was opened. */
  change = $state<FileChange | null>(null);

  /** The tab shown beside this one. */
  comparedWith = $state.raw<Tab | null>(null);
  comparison = $state.raw<Comparison | null>(null);

  constructor(readonly document: DocumentInfo) {
    if (document.isText) this.display.mode = 'text';
    this.pipeline = new Pipeline(
      new DocumentView(document, this.display, document.isText ? 'utf-8' : null, document.name),
    );
  }

  /** The stage on show. */
  get view(): DocumentView {
    return this.pipeline.view;
  }

  /** What commands act on: in a comparison, either side. */
  get focusedView(): DocumentView {
    return this.comparison?.views[this.comparison.focused] ?? this.view;
  }

  snapshot(): TabState {
    const { source, arrangement } = this.pipeline;
    return {
      display: { ...this.display },
      arrangement,
      encoding: source.diagnosis.chosen,
      cursor: source.selection.cursor,
      bookmarks: source.bookmarks,
    };
  }

  restore({ display, arrangement, encoding, cursor, bookmarks }: TabState): void {
    const { source } = this.pipeline;
    Object.assign(this.display, display);
    source.diagnosis.choose(encoding ?? source.diagnosis.known);
    source.bookmarks = bookmarks.filter(({ offset }) => offset < source.size);
    source.moveTo({ offset: Math.max(0, Math.min(cursor, source.size - 1)), length: 0 });
    this.pipeline.arrange(arrangement);
  }

  close(): void {
    this.pipeline.close();
  }
}
