import type { DocumentInfo, FileChange } from '@app/protocol/documents';
import { request } from './bridge';
import { DocumentView } from './view.svelte';

export class Tab {
  readonly view: DocumentView;
  /** What has happened to the file since it was opened. */
  change = $state<FileChange | null>(null);

  constructor(readonly document: DocumentInfo) {
    this.view = new DocumentView(document);
  }

  close(): void {
    void request('document.close', { document: this.document.id });
  }
}
