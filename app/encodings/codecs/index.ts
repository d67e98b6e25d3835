import { ENCODINGS, impliesBom, unitSizeOf, type EncodingName } from '../catalogue';
import { singleByteTable } from '../tables/single-byte';
import type { CharacterReader, CharacterWriter } from './codec';
import { hkscsWriter, MultiByteReader, SingleByteReader, tableWriter } from './legacy';
import { shiftingCodec } from './shifting';
import { Utf8Reader, writeUtf8 } from './utf8';
import { windows1258Writer } from './vietnamese';
import { BYTE_ORDER, WideReader, wideWriter } from './wide';

export function createReader(encoding: EncodingName): CharacterReader {
  switch (ENCODINGS[encoding].family) {
    case 'utf-8':
      return new Utf8Reader();
    case 'utf-16':
    case 'utf-32':
      return new WideReader(unitSizeOf(encoding), byteOrderOf(encoding));
    case 'single-byte':
      return new SingleByteReader(singleByteTable(encoding));
    case 'multi-byte':
      return new MultiByteReader(encoding);
    case 'shifting':
      return new (shiftingCodec(encoding).Reader)();
  }
}

/** Writes no BOM, and takes no surrogate. */
export function createWriter(encoding: EncodingName): CharacterWriter {
  switch (ENCODINGS[encoding].family) {
    case 'utf-8':
      return { write: writeUtf8 };
    case 'utf-16':
    case 'utf-32':
      return wideWriter(unitSizeOf(encoding), byteOrderOf(encoding) === BYTE_ORDER.big);
    case 'single-byte':
      return encoding === 'windows-1258' ? windows1258Writer() : tableWriter(encoding);
    case 'multi-byte':
      return encoding === 'big5-hkscs' ? hkscsWriter() : tableWriter(encoding);
    case 'shifting':
      return shiftingCodec(encoding).createWriter();
  }
}

function byteOrderOf(encoding: EncodingName): number {
  if (impliesBom(encoding)) return BYTE_ORDER.unknown;
  return encoding.endsWith('be') ? BYTE_ORDER.big : BYTE_ORDER.little;
}
