// The one place where Electron 33 and 45 differ: from 44 the clipboard is asynchronous and has no buffer methods.
import * as electron from 'electron';

const BYTES = 'application/octet-stream';
const NATIVE_BYTES = `electron application/osclipboard;format="${BYTES}"`;

interface BufferClipboard {
  writeBuffer(format: string, buffer: Buffer): void;
  readBuffer(format: string): Buffer;
}

const { clipboard } = electron;
const older = 'writeBuffer' in clipboard ? (clipboard as unknown as BufferClipboard) : null;

export async function writeClipboardText(text: string): Promise<void> {
  await clipboard.writeText(text);
}

/** Gives the bytes' text, and frees them at once: the clipboard is about to need five times as much. */
export function takeAsText(ascii: ArrayBuffer): string {
  const text = Buffer.from(ascii).toString('latin1');
  // Both Electrons have `transfer`, which Node 20 and its types lack.
  (ascii as ArrayBuffer & { transfer(length: number): void }).transfer(0);
  return text;
}

export async function writeClipboardBytes(bytes: ArrayBuffer): Promise<void> {
  if (older) return older.writeBuffer(BYTES, Buffer.from(bytes));
  await clipboard.write([new electron.ClipboardItem({ [NATIVE_BYTES]: new Blob([bytes]) })]);
}

export async function readClipboardText(): Promise<string> {
  return clipboard.readText();
}

/** Empty where the clipboard holds no raw bytes. */
export async function readClipboardBytes(): Promise<Uint8Array> {
  if (older) return older.readBuffer(BYTES);
  for (const item of await clipboard.read()) {
    if (item.types.includes(NATIVE_BYTES))
      return new Uint8Array(await (await item.getType(NATIVE_BYTES)).arrayBuffer());
  }
  return new Uint8Array();
}
