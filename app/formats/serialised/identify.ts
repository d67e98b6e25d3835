import { isUtf8 } from 'node:buffer';
import { STRAY_CONTROL } from '../../bytes/stray-control';
import { asLatin1 } from '../../bytes/views';
import { Cursor, Fault } from './cursor';
import { SERIALISED_FORMATS, type SerialisedFormat } from './formats';

/** In bits of evidence. `lead` is over the next best format. */
const NEEDED = { whole: 18, sample: 200, lead: 8 };
/** Long data has room for a few signs by chance, so more is asked of it. */
const BITS_PER_DOUBLING = 1;

/**
 * None of these formats has a signature. So data is named only if all of it reads as one of them, and that shows
 * more order than chance or any other format does. Of data that is not `complete`, the start must do.
 */
export function identify(bytes: Uint8Array, complete: boolean): SerialisedFormat | null {
  const [best, second] = SERIALISED_FORMATS.map((format) => ({
    format,
    bits: evidenceFor(format, bytes, complete),
  })).sort((one, other) => other.bits - one.bits);
  const needed = complete ? NEEDED.whole + BITS_PER_DOUBLING * Math.log2(bytes.length) : NEEDED.sample;
  return bytes.length > 0 && best!.bits >= Math.max(needed, second!.bits + NEEDED.lead) ? best!.format : null;
}

function evidenceFor({ id, opening, read }: SerialisedFormat, bytes: Uint8Array, complete: boolean): number {
  const cursor = new Cursor(bytes);
  try {
    while (cursor.hasMore) {
      if (!opening.test(asLatin1(bytes.subarray(cursor.at, cursor.at + 4)).padEnd(4, '\0'))) return 0;
      read(cursor);
    }
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    if (complete || error.kind !== 'cut') return 0;
  }
  return cursor.evidence > 0 && mayBeText(id, cursor) ? 0 : cursor.evidence;
}

/** Letters are string headers to CBOR, and tags and lengths to Protocol Buffers and DER. */
function mayBeText(id: SerialisedFormat['id'], { bytes, strings, names, keys }: Cursor): boolean {
  const controls = asLatin1(bytes).split(STRAY_CONTROL, 3).length - 1;
  // One stray control is common in text.
  if (controls >= (id === 'protobuf' ? 2 : 1)) return false;
  if (id === 'msgpack') return names === 0 || isUtf8(bytes);
  const isRecord = keys.named >= 2 && keys.other === 0 && names >= 2 * (strings - names);
  return id !== 'cbor' || !(isRecord || (names >= 2 && !bytes.includes(' ')));
}
