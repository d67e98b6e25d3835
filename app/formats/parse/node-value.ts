import type { Recogniser } from './form';
import { IndexedBytesReader } from './indexed-bytes';
import { ListReader } from './list';

const ARRAY_BUFFER = /^\s*ArrayBuffer \{\s*\[Uint8Contents\]: </;
/** Fewer numbers under the keys 0, 1, 2 are more often a tally. */
const TELLING_ENTRIES = 6;

/** How Node.js shows a Buffer or an ArrayBuffer, and how JSON.stringify writes a Uint8Array. */
export const nodeValue: Recogniser = (head) => {
  const opening = (/^\s*<Buffer/.exec(head) ?? ARRAY_BUFFER.exec(head))?.[0];
  if (opening !== undefined) {
    const trailer = opening.endsWith('<') ? /^,\[?byteLength\]?:\d+\}$/ : undefined;
    return {
      name: 'a Node.js Buffer',
      marked: true,
      read: ({ from }) => new ListReader('hex', '<', { trailer }).read(from(opening.length), opening.length),
    };
  }
  const start = /^\s*\{(?=\s*"0"\s*:\s*\d)/.exec(head)?.[0].length;
  if (start === undefined) return null;
  const entries = /^(?:"\d+":\d+[,}])*/.exec(head.slice(start))![0];
  return {
    name: 'a Uint8Array in JSON',
    marked: entries.split(':').length > TELLING_ENTRIES && /:2\d\d/.test(entries),
    read: ({ from }) => new IndexedBytesReader().read(from(start), start),
  };
};
