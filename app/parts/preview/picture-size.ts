// The window imports this, so it needs nothing from Node.
import { KIB } from '../../numbers';

export interface PictureSize {
  width: number;
  height: number;
}

type Sides = [number, number] | null;

/** What the header declares, which is what decoding would allocate. Null if the header cannot be read. */
export function pictureSizeOf(bytes: Uint8Array): PictureSize | null {
  try {
    const sides = sidesOf(bytes);
    return sides && { width: sides[0], height: sides[1] };
  } catch (error) {
    if (error instanceof RangeError) return null;
    throw error;
  }
}

function sidesOf(bytes: Uint8Array): Sides {
  const data = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const head = String.fromCharCode(...bytes.subarray(0, 16 * KIB));
  if (/^\x89PNG[^]{8}IHDR/.test(head)) return [data.getUint32(16), data.getUint32(20)];
  if (head.startsWith('\xff\xd8')) return jpeg(data);
  if (head.startsWith('GIF8')) return gif(data);
  if (/^RIFF[^]{4}WEBPVP8/.test(head)) return webp(data, head[15]);
  if (/^[^]{4}ftyp/.test(head)) return avif(data, head);
  if (/^\0\0[\x01\x02]\0/.test(head)) return [data.getUint8(6) || 256, data.getUint8(7) || 256];
  if (!head.startsWith('BM')) return null;
  if (data.getUint32(14, true) === 12) return [data.getUint16(18, true), data.getUint16(20, true)];
  return [Math.abs(data.getInt32(18, true)), Math.abs(data.getInt32(22, true))];
}

function jpeg(data: DataView): Sides {
  for (let at = 2; ;) {
    const marker = data.getUint16(at);
    // Decoders pass over padding, and over markers that have no length.
    if (marker <= 0xff01 || marker === 0xffff || (marker >= 0xffd0 && marker <= 0xffd9)) at++;
    else if (marker >> 4 === 0xffc && ![0xffc4, 0xffc8, 0xffcc].includes(marker))
      return [data.getUint16(at + 7), data.getUint16(at + 5)];
    else at += 2 + data.getUint16(at + 2);
  }
}

/** The first frame may reach past the declared screen, which then grows. */
function gif(data: DataView): Sides {
  const flags = data.getUint8(10);
  let at = 13 + (flags & 0x80 ? 6 << (flags & 7) : 0);
  for (; data.getUint8(at) === 0x21; at++) for (at += 2; data.getUint8(at) > 0;) at += 1 + data.getUint8(at);
  const side = (axis: number): number =>
    Math.max(
      data.getUint16(6 + axis, true),
      data.getUint16(at + 1 + axis, true) + data.getUint16(at + 5 + axis, true),
    );
  return [side(0), side(2)];
}

function webp(data: DataView, variant: string | undefined): Sides {
  if (variant === 'X') return [1 + (data.getUint32(23, true) >>> 8), 1 + (data.getUint32(26, true) >>> 8)];
  if (variant !== 'L') return [data.getUint16(26, true) & 0x3fff, data.getUint16(28, true) & 0x3fff];
  const bits = data.getUint32(21, true);
  return [1 + (bits & 0x3fff), 1 + ((bits >> 14) & 0x3fff)];
}

/** Tiles and thumbnails declare sizes too; the picture's is the largest. */
function avif(data: DataView, head: string): Sides {
  const sizes = [...head.matchAll(/\0\0\0\x14ispe/g)].map(({ index }): [number, number] => [
    data.getUint32(index + 12),
    data.getUint32(index + 16),
  ]);
  return sizes.sort((a, b) => b[0] * b[1] - a[0] * a[1])[0] ?? null;
}
