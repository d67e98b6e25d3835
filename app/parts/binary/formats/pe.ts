import { describeSize } from '../../../numbers';
import type { BinaryFile } from '../file';
import type { BinaryFormat } from '../format';
import { asFlags, asHex, asText, asTime, clipped, Layout, textOf, type Field } from '../layout';

const flags = [4, asFlags] as const;
const DOS = new Layout('little', { signature: [2, asText], dosFields: [58, asHex], peOffset: 4 });
const COFF = new Layout('little', {
  signature: [4, asText],
  machine: [2, { 0x14c: 'x86', 0x1c4: 'ARM', 0x8664: 'x86-64', 0xaa64: 'ARM64' }],
  sectionCount: 2,
  linked: [4, asTime],
  symbolTable: 4,
  symbolCount: 4,
  optionalHeaderSize: 2,
  characteristics: [2, asFlags],
});
const version: Field = [4, (value) => `${value & 0xffff}.${value >>> 16}`];
const optionalWith = (bases: Record<string, Field>): Layout =>
  new Layout<string>('little', {
    magic: [2, { 0x10b: 'PE32', 0x20b: 'PE32+' }],
    linkerVersion: [2, (_, [major, minor]) => `${major}.${minor}`],
    codeSize: 4,
    dataSize: 4,
    uninitialisedSize: 4,
    entryPoint: flags,
    codeBase: flags,
    ...bases,
    sectionAlignment: 4,
    fileAlignment: 4,
    systemVersion: version,
    imageVersion: version,
    subsystemVersion: version,
    reserved: 4,
    imageSize: 4,
    headersSize: 4,
    checksum: flags,
    subsystem: [2, { 1: 'native', 2: 'window', 3: 'console', 10: 'EFI application' }],
    dllCharacteristics: [2, asFlags],
  });
const [PE32, PE64] = [
  optionalWith({ dataBase: flags, imageBase: flags }),
  optionalWith({ imageBase: [8, asFlags] }),
];
const SECTION = new Layout('little', {
  name: [8, asText],
  virtualSize: 4,
  address: flags,
  size: 4,
  offset: 4,
  relocations: 4,
  lineNumbers: 4,
  relocationCount: 2,
  lineNumberCount: 2,
  characteristics: flags,
});

async function confirm(file: BinaryFile): Promise<boolean> {
  const dos = await file.peek(0, DOS.size);
  return dos.length === DOS.size && (await file.text(DOS.read(dos).peOffset, 4)) === 'PE\0\0';
}

export const PE: BinaryFormat = {
  name: 'Windows executable',
  signature: /^MZ/,
  confirm,
  async *parts(file) {
    const [{ peOffset }, dos] = await DOS.record(file, 'dos', 0);
    yield dos;
    const [{ sectionCount, optionalHeaderSize }, header] = await COFF.record(file, 'header', peOffset);
    yield header;
    const start = peOffset + COFF.size;
    const optional = (await file.text(start, 2)) === '\x0b\x02' ? PE64 : PE32;
    if (optionalHeaderSize >= optional.size) yield (await optional.record(file, 'optional', start))[1];
    for (let index = 0; index < sectionCount; index++) {
      const at = start + optionalHeaderSize + index * SECTION.size;
      const [{ offset, size }, entry] = await SECTION.record(file, `section[${index}]`, at);
      const name = textOf(await file.peek(at, 8));
      yield { ...entry, summary: name };
      if (name && size > 0)
        yield clipped(file, { name, kind: 'section', offset, length: size, summary: describeSize(size) });
    }
  },
};
