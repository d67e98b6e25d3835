import { concatBytes, copyOf, type ByteSink } from '@app/bytes/chunks';
import type { ByteSource } from '@app/bytes/source';
import { unitSizeOf } from '@app/encodings/catalogue';
import { convertSource, type ConversionResult } from '@app/encodings/convert';
import { describeLosses } from '@app/encodings/convert/losses';
import { planConversion, type ConversionPlan } from '@app/encodings/convert/plan';
import type { ConvertRequest } from '@app/encodings/convert/request';
import { MAX_CLIPBOARD_BYTES } from '@app/limits';
import { convertInto } from '../files/convert';
import type { OpenDestination } from '../files/convert-destination';

/** `text` is null where it is too large for the clipboard. */
export interface ClipboardText {
  text: string | null;
  size: number;
  exact: boolean;
  warning: string | null;
}

export function plan(source: ByteSource, request: ConvertRequest): Promise<ConversionPlan> {
  return planConversion(source, request);
}

export function write(
  source: ByteSource,
  { request, destination }: { request: ConvertRequest; destination: OpenDestination },
): Promise<ConversionResult> {
  return convertInto(source, request, destination);
}

export async function clipboardText(source: ByteSource, request: ConvertRequest): Promise<ClipboardText> {
  const least = Math.floor(source.size / (request.from ? unitSizeOf(request.from) : 4));
  if (least > MAX_CLIPBOARD_BYTES) return { text: null, size: least, exact: false, warning: null };

  const parts: Uint8Array[] = [];
  let room = MAX_CLIPBOARD_BYTES;
  const sink: ByteSink = {
    async write(chunk) {
      if ((room -= chunk.length) >= 0) parts.push(copyOf(chunk));
    },
  };
  const { size, losses, conversion } = await convertSource(source, sink, {
    ...request,
    to: ['utf-8'],
    bom: 'strip',
  });
  if (room < 0) return { text: null, size, exact: true, warning: null };
  const text = Buffer.from(concatBytes(parts).buffer).toString();
  const warnings = describeLosses(losses, conversion);
  if (text.includes('\0')) warnings.push('It holds NUL characters, where many programs stop pasting.');
  return { text, size, exact: true, warning: warnings.join(' ') || null };
}
