import type { EncodingName, ShiftingEncoding } from '../catalogue';
import type { CharacterReader, CharacterWriter } from './codec';
import { HzReader, hzWriter, lastHzRestart, lastHzShift } from './hz';
import { Iso2022JpReader, iso2022JpWriter, lastIso2022JpRestart } from './iso-2022-jp';
import { Iso2022KrReader, iso2022KrWriter, lastIso2022KrRestart } from './iso-2022-kr';
import { lastUtf7Restart, Utf7Reader, utf7Writer } from './utf7';

interface ShiftingCodec {
  Reader: new () => CharacterReader;
  createWriter(): CharacterWriter;
  /** The last place in `bytes` from which a new reader reads right, whatever came before them; or -1. */
  lastRestart(bytes: Uint8Array): number;
  /** The same, where it is enough to be right about sound text. */
  likelyRestart?(bytes: Uint8Array): number;
}

const CODECS: Record<ShiftingEncoding, ShiftingCodec> = {
  'utf-7': { Reader: Utf7Reader, createWriter: utf7Writer, lastRestart: lastUtf7Restart },
  'iso-2022-jp': {
    Reader: Iso2022JpReader,
    createWriter: iso2022JpWriter,
    lastRestart: lastIso2022JpRestart,
  },
  'iso-2022-kr': {
    Reader: Iso2022KrReader,
    createWriter: iso2022KrWriter,
    lastRestart: lastIso2022KrRestart,
  },
  'hz-gb-2312': {
    Reader: HzReader,
    createWriter: hzWriter,
    lastRestart: lastHzRestart,
    likelyRestart: lastHzShift,
  },
};

/** For an encoding of the `shifting` family. */
export function shiftingCodec(encoding: EncodingName): ShiftingCodec {
  return CODECS[encoding as ShiftingEncoding];
}
