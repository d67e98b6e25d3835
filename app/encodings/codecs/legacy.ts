import type { EncodingName } from '../catalogue';
import { INVALID, TRUNCATED } from '../marks';
import { readFourByteCode } from '../tables/gb18030';
import { codeFinderFor } from '../tables/inverse';
import { EUC_JP_THREE_BYTE_LEAD, HKSCS_SEQUENCES, LEAD } from '../tables/codes';
import { multiByteTable, threeByteTable, type MultiByteTable } from '../tables/multi-byte';
import { CharacterReader, writeCode, type CharacterWriter } from './codec';

export class SingleByteReader extends CharacterReader {
  constructor(private readonly table: Int32Array) {
    super();
  }

  read(bytes: Uint8Array, at: number): number {
    return this.found(this.table[bytes[at]!]!, 1);
  }
}

export function isDigit(byte: number): boolean {
  return byte >= 0x30 && byte <= 0x39;
}

/** An invalid sequence never swallows an ASCII byte, so a stray lead byte cannot hide a quote or a line end. */
export class MultiByteReader extends CharacterReader {
  private readonly table: MultiByteTable;

  constructor(private readonly encoding: EncodingName) {
    super();
    this.table = multiByteTable(encoding);
  }

  read(bytes: Uint8Array, at: number): number {
    this.mark = 0;
    const lead = bytes[at]!;
    const single = this.table.singles[lead]!;
    if (single !== LEAD) return this.found(single, 1);
    if (at + 1 === bytes.length) return this.found(TRUNCATED, 1);
    const trail = bytes[at + 1]!;
    const code = (lead << 8) | trail;
    const codePoint = this.table.pairs[code]!;
    if (lead === 0x88 && this.encoding === 'big5-hkscs') this.mark = HKSCS_SEQUENCES.get(code)?.[1] ?? 0;
    if (codePoint !== INVALID) return this.found(codePoint, 2);
    if (this.encoding === 'gb18030' && isDigit(trail)) return this.readFourBytes(bytes, at);
    if (this.encoding === 'euc-jp' && lead === EUC_JP_THREE_BYTE_LEAD && trail >= 0xa1 && trail < 0xff) {
      return this.readThreeBytes(bytes, at);
    }
    return this.found(INVALID, trail < 0x80 ? 1 : 2);
  }

  private readThreeBytes(bytes: Uint8Array, at: number): number {
    if (at + 2 === bytes.length) return this.found(TRUNCATED, 2);
    const last = bytes[at + 2]!;
    return this.found(threeByteTable(this.encoding)[(bytes[at + 1]! << 8) | last]!, last < 0x80 ? 2 : 3);
  }

  private readFourBytes(bytes: Uint8Array, at: number): number {
    if (at + 2 === bytes.length) return this.found(TRUNCATED, 2);
    if (this.table.singles[bytes[at + 2]!] !== LEAD) return this.found(INVALID, 1);
    if (at + 3 === bytes.length) return this.found(TRUNCATED, 3);
    return isDigit(bytes[at + 3]!) ? this.found(readFourByteCode(bytes, at), 4) : this.found(INVALID, 1);
  }
}

export function tableWriter(encoding: EncodingName): CharacterWriter {
  const codeOf = codeFinderFor(encoding);
  return {
    write(codePoint, target, at) {
      const code = codeOf(codePoint);
      return code < 0 ? -1 : writeCode(code, target, at);
    },
  };
}

/** Holds back Ê and ê, which share one code with a macron or caron that follows. */
export function hkscsWriter(): CharacterWriter {
  const codeOf = codeFinderFor('big5-hkscs');
  let held = 0;
  const finish = (target: Uint8Array, at: number): number => {
    const end = held ? writeCode(codeOf(held), target, at) : at;
    held = 0;
    return end;
  };
  return {
    finish,
    write(codePoint, target, at) {
      const joined =
        held && [...HKSCS_SEQUENCES].find(([, [letter, mark]]) => letter === held && mark === codePoint);
      if (joined) {
        held = 0;
        return writeCode(joined[0], target, at);
      }
      const code = codeOf(codePoint);
      if (code < 0) return -1;
      const next = finish(target, at);
      if (codePoint !== 0xca && codePoint !== 0xea) return writeCode(code, target, next);
      held = codePoint;
      return next;
    },
  };
}
