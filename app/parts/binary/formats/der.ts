import { describeSize, hexBytes } from '../../../numbers';
import type { Part } from '../../part';
import type { BinaryFile } from '../file';
import type { BinaryFormat } from '../format';
import { textOf } from '../layout';

const MAX_DEPTH = 64;
const MAX_READ = 256;
const CONSTRUCTED = 0x20;
// prettier-ignore
const TAGS: Record<number, string> = {
  1: 'BOOLEAN', 2: 'INTEGER', 3: 'BIT STRING', 4: 'OCTET STRING', 5: 'NULL', 6: 'OBJECT IDENTIFIER', 10: 'ENUMERATED',
  12: 'UTF8String', 18: 'NumericString', 19: 'PrintableString', 20: 'T61String', 22: 'IA5String', 23: 'UTCTime',
  24: 'GeneralizedTime', 26: 'VisibleString', 27: 'GeneralString', 28: 'UniversalString', 30: 'BMPString',
  0x30: 'SEQUENCE', 0x31: 'SET',
};
// prettier-ignore
const IDENTIFIERS: Record<string, string> = {
  '2.5.4.3': 'commonName', '2.5.4.6': 'countryName', '2.5.4.7': 'localityName', '2.5.4.8': 'stateOrProvinceName',
  '2.5.4.10': 'organizationName', '2.5.4.11': 'organizationalUnitName', '2.5.29.14': 'subjectKeyIdentifier',
  '2.5.29.15': 'keyUsage', '2.5.29.17': 'subjectAltName', '2.5.29.19': 'basicConstraints',
  '2.5.29.35': 'authorityKeyIdentifier', '1.2.840.113549.1.1.1': 'rsaEncryption',
  '1.2.840.113549.1.1.11': 'sha256WithRSAEncryption', '1.2.840.10045.2.1': 'ecPublicKey',
  '1.2.840.10045.3.1.7': 'prime256v1', '1.2.840.10045.4.3.2': 'ecdsaWithSHA256', '1.3.101.112': 'Ed25519',
};

interface Element {
  tag: number;
  offset: number;
  /** Of its value. */
  start: number;
  end: number;
}

/** Null unless a tag and a definite length are at `offset`, and the value ends by `limit`. */
async function elementAt(file: BinaryFile, offset: number, limit: number): Promise<Element | null> {
  const head = await file.peek(offset, 6);
  const [tag = 0, first = 0x80] = head;
  const count = first < 0x80 ? 0 : first - 0x80;
  const isKnown = tag < 0x40 ? tag in TAGS : (tag & 31) < 31;
  if (!isKnown || first === 0x80 || 2 + count > head.length) return null;
  const start = offset + 2 + count;
  const end = start + (count === 0 ? first : head.readUIntBE(2, count));
  return end <= limit ? { tag, offset, start, end } : null;
}

function identifierOf(bytes: Buffer): string {
  const arcs: bigint[] = [];
  let arc = 0n;
  for (const byte of bytes) {
    arc = (arc << 7n) | BigInt(byte & 0x7f);
    if (byte >= 0x80) continue;
    arcs.push(...(arcs.length > 0 ? [arc] : arc < 80n ? [arc / 40n, arc % 40n] : [2n, arc - 80n]));
    arc = 0n;
  }
  const dotted = arcs.join('.');
  return dotted in IDENTIFIERS ? `${dotted} (${IDENTIFIERS[dotted]})` : dotted;
}

function valueOf(type: string, bytes: Buffer, size: number): string {
  if (type === 'BOOLEAN') return String(bytes[0] !== 0);
  if (type === 'OBJECT IDENTIFIER') return identifierOf(bytes);
  if (/^(INTEGER|ENUMERATED)/.test(type) && size > 0 && size <= 6) return String(bytes.readIntBE(0, size));
  if (type === 'BMPString' && size % 2 === 0) return Buffer.from(bytes).swap16().toString('utf16le');
  if (/^(?!Universal|BMP).*(String|Time)$/.test(type)) return textOf(bytes);
  return hexBytes(bytes.subarray(0, 16)) + (size > 16 ? ` … (${describeSize(size)})` : '');
}

async function* elementsIn(
  file: BinaryFile,
  parent: string,
  from: number,
  to: number,
  depth: number,
): AsyncGenerator<Part> {
  for (let offset = from, index = 0; offset < to; index++) {
    const element = await elementAt(file, offset, to);
    if (!element) throw file.broken(offset, 'no element begins where one should');
    const { tag, start, end } = element;
    const [name, type] = [`${parent}[${index}]`, TAGS[tag] ?? `[${tag & 31}]`];
    const part: Part = { name, kind: 'field', offset, length: end - offset, summary: type };
    if (!(tag & CONSTRUCTED)) {
      const bytes = await file.peek(start, Math.min(end - start, MAX_READ));
      yield { ...part, summary: `${type} ${valueOf(type, bytes, end - start)}`.trimEnd() };
    } else if (depth === MAX_DEPTH) yield { ...part, note: `Not opened: it lies ${MAX_DEPTH} deep.` };
    else yield { ...part, kind: 'element', children: () => elementsIn(file, name, start, end, depth + 1) };
    offset = end;
  }
}

export const DER: BinaryFormat = {
  name: 'ASN.1 DER data',
  // The tags and lengths of any real sequence include a control character, which the digit 0 in a text lacks.
  signature: /^0(?=[^]{0,16}[\0-\x08])/,
  async confirm(file) {
    const outer = await elementAt(file, 0, file.size);
    if (outer?.end !== file.size) return false;
    let offset: number | undefined = outer.start;
    for (let count = 0; offset !== undefined && offset < outer.end && count < 64; count++)
      offset = (await elementAt(file, offset, outer.end))?.end;
    return offset !== undefined && outer.start < outer.end;
  },
  parts: (file) => elementsIn(file, '', 0, file.size, 0),
};
