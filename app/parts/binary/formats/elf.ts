import { describeSize } from '../../../numbers';
import type { BinaryFormat } from '../format';
import { asFlags, asHex, clipped, Layout, textOf } from '../layout';

const TYPES = { 1: 'relocatable', 2: 'executable', 3: 'shared object', 4: 'core dump' };
const MACHINES = {
  3: 'x86',
  8: 'MIPS',
  21: 'PowerPC 64',
  40: 'ARM',
  62: 'x86-64',
  183: 'AArch64',
  243: 'RISC-V',
};
const SEGMENTS: Record<number, string> = {
  1: 'LOAD',
  2: 'DYNAMIC',
  3: 'INTERP',
  4: 'NOTE',
  6: 'PHDR',
  7: 'TLS',
};
const SECTIONS = {
  1: 'PROGBITS',
  2: 'SYMTAB',
  3: 'STRTAB',
  4: 'RELA',
  6: 'DYNAMIC',
  7: 'NOTE',
  8: 'NOBITS',
  11: 'DYNSYM',
};
const NO_BITS = 8;

export const ELF: BinaryFormat = {
  name: 'ELF file',
  signature: /^\x7fELF[\x01\x02]{2}\x01/,
  async *parts(file) {
    const [width, byteOrder] = await file.peek(4, 2);
    const [word, order] = [4 * width!, byteOrder === 1 ? 'little' : 'big'] as const;
    const [address, flags] = [
      [word, asFlags],
      [4, asFlags],
    ] as const;
    const [elf, header] = await new Layout(order, {
      signature: [4, asHex],
      class: [1, { 1: '32-bit', 2: '64-bit' }],
      byteOrder: [1, { 1: 'little-endian', 2: 'big-endian' }],
      headerVersion: 1,
      abi: [1, { 0: 'System V', 3: 'Linux', 9: 'FreeBSD' }],
      padding: [8, asHex],
      type: [2, TYPES],
      machine: [2, MACHINES],
      version: 4,
      entry: address,
      segmentTable: word,
      sectionTable: word,
      flags,
      headerSize: 2,
      segmentEntrySize: 2,
      segmentCount: 2,
      sectionEntrySize: 2,
      sectionCount: 2,
      namesSection: 2,
    }).record(file, 'header', 0);
    yield header;

    const type = [4, SEGMENTS] as const;
    const place = { offset: word, address, physicalAddress: address, fileSize: word, memorySize: word };
    const segment = new Layout(
      order,
      word === 8 ? { type, flags, ...place, align: word } : { type, ...place, flags, align: word },
    );
    for (let index = 0; index < elf.segmentCount; index++) {
      const at = elf.segmentTable + index * elf.segmentEntrySize;
      const [values, part] = await segment.record(file, `segment[${index}]`, at);
      yield { ...part, summary: SEGMENTS[values.type] ?? '' };
    }

    if (elf.sectionCount === 0) return;
    const section = new Layout(order, {
      name: 4,
      type: [4, SECTIONS],
      flags: address,
      address,
      offset: word,
      size: word,
      link: 4,
      info: 4,
      align: word,
      entrySize: word,
    });
    const entryAt = (index: number): ReturnType<typeof section.record> =>
      section.record(file, `section[${index}]`, elf.sectionTable + index * elf.sectionEntrySize);
    const names =
      elf.namesSection < elf.sectionCount ? (await entryAt(elf.namesSection))[0].offset : -Infinity;
    for (let index = 0; index < elf.sectionCount; index++) {
      const [{ name: nameAt, type, offset, size }, entry] = await entryAt(index);
      const name = textOf(await file.peek(names + nameAt, 256));
      yield { ...entry, summary: name };
      if (name && size > 0 && type !== NO_BITS)
        yield clipped(file, { name, kind: 'section', offset, length: size, summary: describeSize(size) });
    }
  },
};
