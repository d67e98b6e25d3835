import { ENCODINGS, impliesBom, unitSizeOf, type EncodingName } from '../catalogue';
import { singleByteTable } from '../tables/single-byte';
import type { CharacterReader, CharacterWriter } from './codec';
import { Iso2022JpReader, iso2022JpWriter } from './iso-2022-jp';
import { hkscsWriter, MultiByteReader, SingleByteReader, tableWriter } from './legacy';
import { Utf8Reader, writeUtf8 } from './utf8';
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
    case 'iso-2022-jp':
      return new Iso2022JpReader();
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
    case 'multi-byte':
      return encoding === 'big5-hkscs' ? hkscsWriter() : tableWriter(encoding);
    case 'iso-2022-jp':
      return iso2022JpWriter();
  }
}

function byteOrderOf(encoding: EncodingName): number {
  if (impliesBom(encoding)) return BYTE_ORDER.unknown;
  return encoding.endsWith('be') ? BYTE_ORDER.big : BYTE_ORDER.little;
}
