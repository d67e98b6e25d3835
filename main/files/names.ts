import { fileTypeOf } from '@app/bytes/file-type';
import { memorySource } from '@app/bytes/source';
import { visibleText } from '@app/visible-text';

const TITLE_LENGTH = 24;
/** Bounds a title of characters that each carry many marks. */
const SAMPLE_LENGTH = 8 * TITLE_LENGTH;
/** Of the 255 that file systems allow. */
const MAX_NAME_BYTES = 240;

/** What a pasted value's tab is called: its first words, or its file type. */
export async function titleOf(content: string | Uint8Array): Promise<string> {
  if (typeof content !== 'string') return (await fileTypeOf(memorySource(content)))?.name ?? 'Pasted bytes';
  const text = content.trim();
  const sample = text.slice(0, SAMPLE_LENGTH).replace(/\s+/g, ' ');
  const characters = Array.from(new Intl.Segmenter().segment(sample), ({ segment }) => segment);
  if (characters.length <= TITLE_LENGTH && text.length <= SAMPLE_LENGTH)
    return /[^\p{Cf}\s]/u.test(sample) ? visibleText(sample) : 'Pasted text';
  const wordEnd = characters.lastIndexOf(' ', TITLE_LENGTH);
  return `${visibleText(characters.slice(0, wordEnd > TITLE_LENGTH / 2 ? wordEnd : TITLE_LENGTH).join(''))}…`;
}

/** A suggestion made from a title must not choose a folder, a device or a name that some system refuses. */
export function safeFileName(name: string): string {
  const characters = [...name.replace(/…/g, '').replace(/[\p{Cc}\p{Cs}\p{Bidi_Control}/\\<>:"|?*]/gu, '_')];
  // From the middle, so that the extension stays.
  while (Buffer.byteLength(characters.join('')) > MAX_NAME_BYTES)
    characters.splice(characters.length >> 1, 1);
  const safe = characters.join('').replace(/^ +|[. ]+$/g, '');
  return /^(nul|con|prn|aux|com\d|lpt\d) *(\.|$)/i.test(safe) ? `_${safe}` : safe || 'untitled';
}
