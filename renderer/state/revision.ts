import type { SourceRef } from '@app/contract/requests/request';
import type { EncodingName } from '@app/encodings/catalogue';
import type { DecodedWindow } from '@app/encodings/views/window';
import { request } from './bridge';
import { Pages } from './pages.svelte';
import { PAGE_SIZE } from './paging';

/** A document's bytes as they were between two edits, with the pages that have been read of them. */
export class Revision {
  readonly bytes: Pages<Uint8Array>;
  private decoded: { encoding: EncodingName; pages: Pages<DecodedWindow> } | undefined;

  constructor(
    readonly source: SourceRef,
    private readonly size: number,
  ) {
    this.bytes = new Pages(size, (offset) =>
      request('document.read', { ...source, offset, length: PAGE_SIZE }),
    );
  }

  textIn(encoding: EncodingName): Pages<DecodedWindow> {
    if (this.decoded?.encoding !== encoding) {
      const fetch = (offset: number): Promise<DecodedWindow> =>
        request('text.page', { source: this.source, encoding, offset, length: PAGE_SIZE });
      this.decoded = { encoding, pages: new Pages(this.size, fetch) };
    }
    return this.decoded.pages;
  }
}
