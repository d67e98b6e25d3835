import type { Tree } from '@app/bytes/edits/forest';
import { readBytes } from '@app/bytes/source';
import type { Params } from '@app/contract/protocol';
import { withByteOrderOf, type EncodingName } from '@app/encodings/catalogue';
import { dataError, usageError } from '@app/errors';
import { readClipboardBytes, readClipboardText } from '../clipboard';
import { fillScratchFile } from '../files/scratch-file';
import { sharedCopy } from '../files/source-handle';
import type { Call } from '../requests/call';

/** The bytes that a splice is to put in, added to the document's history. */
export async function addContent(
  { document, offset, remove, content }: Params<'edit.splice'>,
  call: Call,
): Promise<{ tree: Tree; warning?: string | null }> {
  const editor = call.editor(document);
  const history = editor.edits();

  async function addText(text: string, named: EncodingName): Promise<{ tree: Tree }> {
    const { checkShiftState, encodeTyped } = await import('@app/encodings/typed-text');
    const source = call.view({ document });
    const encoding = withByteOrderOf(await readBytes(source, 0, 4), named);
    const bytes = await encodeTyped(text, encoding);
    const length = remove === 'overwrite' ? Math.min(bytes.length, source.size - offset) : remove;
    await checkShiftState(source, { offset, length }, bytes, encoding);
    return { tree: history.addBytes(bytes) };
  }

  switch (content.kind) {
    case 'bytes':
      return { tree: history.addBytes(content.bytes) };
    case 'text':
      return addText(content.text, content.encoding);
    case 'fill':
      if (content.pattern.length === 0) throw usageError('Give at least one byte to fill with.');
      return { tree: history.addStore({ pattern: sharedCopy(content.pattern) }, content.length) };
    case 'clipboard': {
      const bytes = await readClipboardBytes();
      if (bytes.length > 0) return { tree: history.addBytes(bytes) };
      const text = await readClipboardText();
      if (text === '') throw dataError('The clipboard holds no text or bytes to paste.');
      if (content.as === 'text') return addText(text, content.encoding);
      const literal = { storage: sharedCopy(Buffer.from(text)) };
      let warning: string | null = null;
      const file = await fillScratchFile(
        async (target) => (warning = await call.job('edits.literal', literal, target)),
      );
      return { tree: editor.adopt(file), warning };
    }
  }
}
