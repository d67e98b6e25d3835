import type { EncodingName } from '@app/encodings/catalogue';
import type { DocumentInfo, FileChange } from '@app/contract/requests/documents';
import { Editor } from '../editing/editor.svelte';
import type { Comparison } from '../search/comparison.svelte';
import { request } from './bridge';
import type { HistoryState } from './history.svelte';
import { Pipeline, type Arrangement } from './pipeline.svelte';
import { settled } from './settled.svelte';
import { DocumentView, type Display } from './view.svelte';

/** What a tab keeps through a reload of its file, or a crash of the page. */
export interface TabState {
  display: Display;
  arrangement: Arrangement;
  encoding: EncodingName | null;
  cursor: number;
  /** Not through a reload, which starts the edits afresh. */
  history?: HistoryState<Arrangement>;
}

export class Tab {
  readonly pipeline: Pipeline;
  readonly editor: Editor;
  readonly display = $state<Display>({
    mode: 'bytes',
    panel: 'inspect',
    inserts: { bytes: false, text: true },
  });
  /** What has happened to the file since it was opened. */
  change = $state<FileChange | null>(null);

  /** The tab shown beside this one. */
  comparedWith = $state.raw<Tab | null>(null);
  comparison = $state.raw<Comparison | null>(null);

  /** Follows the cursor once it rests, so that the history of steps is not written out for every key. */
  private restingCursor = { current: 0 };
  private readonly stopRemembering: () => void;

  constructor(document: DocumentInfo) {
    if (document.isText) this.display.mode = 'text';
    this.pipeline = new Pipeline(
      new DocumentView(document, this.display, document.isText ? 'utf-8' : null, 0),
    );
    this.editor = new Editor(this.pipeline, () => (this.change = null));
    this.stopRemembering = $effect.root(() => {
      this.restingCursor = settled(() => this.pipeline.source.selection.cursor);
      const state = $derived(JSON.stringify(this.snapshot()));
      $effect(() => void request('session.remember', { document: document.id, state }));
    });
  }

  /** With the size that its edits give it, and the name that it was last saved under. */
  get document(): DocumentInfo {
    return this.pipeline.source.document;
  }

  get isUnsaved(): boolean {
    return this.editor.isModified;
  }

  /** The stage on show. */
  get view(): DocumentView {
    return this.pipeline.view;
  }

  /** What commands act on: in a comparison, either side. */
  get focusedView(): DocumentView {
    return this.comparison?.views[this.comparison.focused] ?? this.view;
  }

  /** The tab that `focusedView` is in. */
  get focusedTab(): Tab {
    return (this.comparison?.focused === 'b' && this.comparedWith) || this;
  }

  snapshot(): TabState {
    const { source, arrangement, history } = this.pipeline;
    return {
      display: $state.snapshot(this.display),
      arrangement,
      encoding: source.diagnosis.chosen,
      cursor: this.restingCursor.current,
      history: history.state,
    };
  }

  restore({ display, arrangement, encoding, cursor, history }: TabState): void {
    const { source } = this.pipeline;
    Object.assign(this.display, display);
    source.diagnosis.choose(encoding ?? source.diagnosis.known);
    if (history) this.pipeline.history.state = history;
    source.moveTo({ offset: Math.max(0, Math.min(cursor, source.size - 1)), length: 0 });
    this.pipeline.arrange(arrangement);
  }

  close(): void {
    this.stopRemembering();
    this.pipeline.close();
  }
}
