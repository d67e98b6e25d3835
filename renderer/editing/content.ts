import type { Content } from '@app/contract/requests/edits';
import type { EncodingName } from '@app/encodings/catalogue';
import type { DocumentView } from '../state/view.svelte';

export function bytesContent(bytes: Iterable<number>): Content {
  return { kind: 'bytes', bytes: Uint8Array.from(bytes) };
}

/** What was only detected as ASCII is UTF-8 too, and so is text in binary data. */
export function encodingToWrite({ encoding, diagnosis }: DocumentView): EncodingName {
  return diagnosis.chosen ?? (encoding === null || encoding === 'ascii' ? 'utf-8' : encoding);
}

/**
 * Once text has been written in a detected encoding, the document stays in it: were the new bytes to tip the
 * detection, the next word would be written in another. `text` is null where it is not known.
 */
export function keepEncoding(view: DocumentView, text: string | null): void {
  const staysAscii = view.encoding === 'ascii' && text !== null && /^\p{ASCII}*$/u.test(text);
  if (view.encoding && !staysAscii) view.diagnosis.chosen = encodingToWrite(view);
}
