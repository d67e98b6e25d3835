import { isUtf8 } from 'node:buffer';
import type { PART_REQUESTS } from '@app/contract/requests/parts';
import { MAX_CLIPBOARD_BYTES } from '@app/limits';
import { writeClipboardBytes, writeClipboardText } from '../clipboard';
import type { Handlers } from './call';
import { announceClipboardWrite, saveAs } from './saving';
import { storeResult } from './storing';

const MAX_NAME_LENGTH = 100;

/** A name from inside a document must not choose a folder, or hide its extension. */
function asFileName(name: string): string {
  const last = name
    .split(/[/\\]/)
    .at(-1)!
    .replace(/[\p{C}<>:"|?*]/gu, '_');
  return (
    last
      .slice(-MAX_NAME_LENGTH)
      .toWellFormed()
      .replace(/^[. ]+/, '') || 'part'
  );
}

export const partHandlers: Handlers<typeof PART_REQUESTS> = {
  'parts.list': (params, call) => call.job('parts.list', params.source, params),
  async 'parts.open'({ source, path, name }, call) {
    const { documents } = call.application;
    const { storage } = await storeResult((overflow) => call.job('parts.store', source, { path, overflow }));
    return documents.addTab(asFileName(name), storage);
  },
  'parts.save': ({ source, path, name }, call) =>
    saveAs(call, asFileName(name), (target) => call.job('parts.save', source, { path, target })),
  async 'parts.copy'({ source, path }, call) {
    const content = await call.job('parts.forClipboard', source, path);
    const bytes = Buffer.from(content);
    const size = bytes.length;
    if (size > MAX_CLIPBOARD_BYTES) return { copied: false, size, exact: false };
    await announceClipboardWrite(call, size);
    const isText = isUtf8(bytes) && !bytes.includes(0);
    await (isText ? writeClipboardText(bytes.toString()) : writeClipboardBytes(content));
    return {
      copied: true,
      size,
      warning: isText ? null : 'It is not UTF-8 text, so it was copied as raw bytes.',
    };
  },
};
