import { collect } from '@app/bytes/chunks';
import type { EncodingName } from '@app/encodings/catalogue';
import { Decoder, type DecodeFault } from '@app/encodings/decoder';
import { Encoder } from '@app/encodings/encoder';
import type { FaultPolicy } from '@app/encodings/faults';
import { tryEncode } from '@app/encodings/strings';
import fc from 'fast-check';
import { chunked } from '../../support/streams';
import { hasTool, run } from '../../support/tools';

export const hasGlibc = hasTool('iconv') && /GLIBC|GNU libc/i.test(run('iconv', ['--version']).text);

export const bytesOf = (hex: string) => new Uint8Array(Buffer.from(hex.replaceAll(' ', ''), 'hex'));
export const hexOf = (bytes: Uint8Array) => Buffer.from(bytes).toString('hex');

export async function decode(
  bytes: Uint8Array,
  encoding: EncodingName,
  onError?: FaultPolicy,
  sizes?: number[],
) {
  const faults: Omit<DecodeFault, 'index'>[] = [];
  const decoder = new Decoder(encoding, {
    onError,
    onFault: ({ offset, length, truncated }) => faults.push({ offset, length, truncated }),
  });
  const utf8 = await collect(decoder.stream(chunked(bytes, sizes)));
  return { text: new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(utf8), faults };
}

export function encode(pieces: string[], encoding: EncodingName, onError?: FaultPolicy) {
  async function* text() {
    for (const piece of pieces) yield Buffer.from(piece);
  }
  return collect(new Encoder(encoding, { onError }).stream(text()));
}

export const CHARACTERS = [
  ...'abc 019%\\~\n\r\0éÊêñß€ЖяґΩאبก日本語表ソｱ中文한글¥丂\u0304\u030c\ufeff\ufffd😀𠀡',
];

export const texts = fc
  .array(fc.constantFrom(...CHARACTERS), { maxLength: 40 })
  .map((parts) => parts.join(''));

const SHIFTS: Partial<Record<EncodingName, string[]>> = {
  'iso-2022-jp': ['\x1b$B', '\x1b(I'],
  'iso-2022-kr': ['\x0e', '\x0f'],
  'hz-gb-2312': ['~{', '~}', '~\n'],
  'utf-7': ['+', '-', '+2D3', '+ZeVnLIqe', '2D3eAA'],
};

/** Sound characters of the encoding, mixed with stray bytes and with characters cut short. */
export function damagedBytes(encoding: EncodingName) {
  const sound = CHARACTERS.map((character) => tryEncode(character, encoding)).filter(
    (bytes) => bytes !== null,
  );
  sound.push(...(SHIFTS[encoding] ?? []).map((shift) => Buffer.from(shift)));
  const part = fc.oneof(
    { weight: 4, arbitrary: fc.constantFrom(...sound) },
    { weight: 1, arbitrary: fc.constantFrom(...sound).map((bytes) => bytes.subarray(0, -1)) },
    { weight: 1, arbitrary: fc.uint8Array({ maxLength: 4 }) },
  );
  return fc.array(part, { maxLength: 40, size: 'max' }).map((parts) => new Uint8Array(Buffer.concat(parts)));
}
