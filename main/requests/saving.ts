import { basename } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { cancelledError } from '@app/errors';
import { MIB } from '@app/numbers';
import type { CopyResult, Saved } from '@app/contract/requests/export';
import { writeClipboardText } from '../clipboard';
import { writeAtomically } from '../files/atomic-write';
import type { WriteTarget } from '../files/descriptor-sink';
import type { ClipboardText } from '../jobs/convert';
import type { Call } from './call';

const SLOW_CLIPBOARD_SIZE = 8 * MIB;
const TIME_TO_PAINT_MS = 60;

/** Asks where to save, and has `fill` write the file and give its size. */
export async function saveAs(
  call: Call,
  suggestedName: string,
  fill: (target: WriteTarget) => Promise<number>,
): Promise<Saved> {
  const path = await call.application.dialogs.chooseTarget(suggestedName);
  if (!path) return null;
  return { name: basename(path), size: await writeAtomically(path, fill) };
}

export async function copyText(
  call: Call,
  { text, size, exact, warning }: ClipboardText,
): Promise<CopyResult> {
  if (text === null) return { copied: false, size, exact };
  await announceClipboardWrite(call, size);
  await writeClipboardText(text);
  const isCutShort = process.platform === 'win32' && text.includes('\0');
  const warnings = [
    warning,
    isCutShort && 'Windows programs will paste it only up to its first NUL character.',
  ];
  return { copied: true, size, warning: warnings.filter(Boolean).join(' ') || null };
}

/** A large write to the clipboard holds the whole application for seconds, so the user is told first. */
export async function announceClipboardWrite(call: Call, size: number): Promise<void> {
  if (size >= SLOW_CLIPBOARD_SIZE) {
    call.progress({ fraction: null, label: 'Handing it to the clipboard; the window may pause' });
    await sleep(TIME_TO_PAINT_MS);
  }
  if (call.signal.aborted) throw cancelledError();
}
