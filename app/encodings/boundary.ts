import { readBytes, type ByteSource } from '../bytes/source';
import { KIB } from '../numbers';
import { ENCODINGS, isShifting, unitSizeOf, type EncodingName } from './catalogue';
import { createReader } from './codecs';
import type { CharacterReader } from './codecs/codec';
import { isDigit } from './codecs/legacy';
import { shiftingCodec } from './codecs/shifting';
import { INVALID } from './marks';
import { LEAD } from './tables/codes';
import { multiByteTable } from './tables/multi-byte';

export const MAX_CHARACTER_SIZE = 4;

/** Nearly always the first is enough. Each look starts at a multiple of its size, so neighbouring ones agree. */
const LOOK_BACKS = [KIB, 128 * KIB];

/** A place where a character starts, and a reader in the state to read it. */
export interface Boundary {
  offset: number;
  reader: CharacterReader;
}

/** Finds a start of a character at or shortly before `offset`, without reading from the start of the data. */
export async function boundaryBefore(
  source: ByteSource,
  encoding: EncodingName,
  offset: number,
): Promise<Boundary> {
  const reader = createReader(encoding);
  switch (ENCODINGS[encoding].family) {
    case 'single-byte':
      return { offset, reader };
    case 'utf-8': {
      const start = Math.max(0, offset - 3);
      const lead = (await readBytes(source, start, offset - start + 1)).findLastIndex(
        (byte) => byte >> 6 !== 2,
      );
      return { offset: lead < 0 ? offset : start + lead, reader };
    }
    case 'utf-16':
    case 'utf-32': {
      const unit = unitSizeOf(encoding);
      // One unit further back, in case this one is the second half of a surrogate pair.
      const start = Math.max(0, offset - (offset % unit) - unit);
      if (start > 0) reader.read(await readBytes(source, 0, unit), 0);
      return { offset: start, reader };
    }
    case 'multi-byte':
    case 'shifting':
      return { offset: await searchBack(source, encoding, offset), reader };
  }
}

async function searchBack(source: ByteSource, encoding: EncodingName, offset: number): Promise<number> {
  const codec = isShifting(encoding) ? shiftingCodec(encoding) : null;
  let start = 0;
  let bytes: Uint8Array = new Uint8Array(0);
  for (const size of LOOK_BACKS) {
    start = Math.max(0, offset - (offset % size) - size);
    bytes = await readBytes(source, start, offset - start);
    const found = codec ? codec.lastRestart(bytes) : lastSureBoundary(bytes, encoding);
    if (found >= 0) return start + found;
    if (start === 0) return 0;
  }
  if (!codec) return start + likeliestAlignment(bytes.subarray(0, LOOK_BACKS.at(-1)), encoding);
  const likely = codec.likelyRestart?.(bytes) ?? -1;
  // So long without an escape, the text is taken to be in ASCII.
  return likely >= 0 ? start + likely : offset - MAX_CHARACTER_SIZE;
}

/** A byte that can begin nothing longer is the last of its character, whether it stands alone or trails. */
function lastSureBoundary(bytes: Uint8Array, encoding: EncodingName): number {
  const { singles } = multiByteTable(encoding);
  for (let at = bytes.length - 1; at > 0; at--) {
    const mayBeSecondOfFour =
      encoding === 'gb18030' && isDigit(bytes[at]!) && singles[bytes[at - 1]!] === LEAD;
    if (singles[bytes[at]!] !== LEAD && !mayBeSecondOfFour) return at + 1;
  }
  return -1;
}

/**
 * Where every byte could be a lead, the truth is out of reach. Reading out of step shows in unassigned and
 * private-use codes, and in higher lead bytes, because these encodings put their common characters first.
 */
function likeliestAlignment(bytes: Uint8Array, encoding: EncodingName): number {
  const reader = createReader(encoding);
  const costs = Array.from({ length: MAX_CHARACTER_SIZE }, (_, start) => {
    let cost = 0;
    for (let at = start; at < bytes.length;) {
      const length = reader.read(bytes, at);
      const isOdd = reader.code === INVALID || (reader.code >= 0xe000 && reader.code <= 0xf8ff);
      cost += length * (isOdd ? 0x200 : bytes[at]!);
      at += length;
    }
    return cost / (bytes.length - start);
  });
  return costs.indexOf(Math.min(...costs));
}
