import type { SourceRef } from '@app/contract/requests/request';
import { dataError } from '@app/errors';
import { describeSize, groupDigits, MIB } from '@app/numbers';
import { pictureSizeOf, type PictureSize } from '@app/parts/preview/picture-size';
import { request } from '../../state/bridge';

const MAX_SIZE = 64 * MIB;
const MAX_PIXELS = 100_000_000;

export const describePixels = ({ width, height }: PictureSize): string =>
  `${groupDigits(width)} × ${groupDigits(height)} pixels`;

/** The caller closes the bitmap. Rejects with a sentence to show in the picture's place. */
export async function loadPicture(
  { document, range }: SourceRef,
  size: number,
  type: string,
  signal: AbortSignal,
): Promise<ImageBitmap> {
  const bytes = new Uint8Array(size > MAX_SIZE ? MIB : size);
  for (let at = 0; at < bytes.length; at += MIB) {
    const page = { document, offset: (range?.offset ?? 0) + at, length: Math.min(MIB, bytes.length - at) };
    bytes.set(await request('document.read', page, { signal }), at);
  }
  const declared = pictureSizeOf(bytes);
  const pixels = declared ? declared.width * declared.height : 0;
  if (size > MAX_SIZE || pixels > MAX_PIXELS) {
    const measures = [declared && describePixels(declared), describeSize(size)].filter(Boolean).join(', ');
    const limit = size > MAX_SIZE ? describeSize(MAX_SIZE) : `${MAX_PIXELS / 1e6} million pixels`;
    throw dataError(`This picture is too large to show: ${measures}. The limit is ${limit}.`);
  }
  if (!declared) throw dataError('This picture cannot be shown: its header is damaged or cut short.');
  return createImageBitmap(new Blob([bytes], { type })).catch(() => {
    throw dataError(
      `This picture cannot be shown: it is damaged or cut short. Its header says ${describePixels(declared)}.`,
    );
  });
}
