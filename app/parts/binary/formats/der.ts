import { Cursor, Fault } from '../../../formats/serialised/cursor';
import { dottedIdentifier, LONG_TAG, readDerHeader, type DerHeader } from '../../../formats/serialised/der';
import { describeSize, hexBytes } from '../../../numbers';
import type { Part } from '../../part';
import type { BinaryFile } from '../file';
import type { BinaryFormat } from '../format';
import { textOf } from '../layout';

const MAX_DEPTH = 64;
const MAX_READ = 256;
/** A tag of one byte and the longest length. */
const MAX_HEADER_SIZE = 6;
// prettier-ignore
const IDENTIFIERS: Record<string, string> = {
  '2.5.4.3': 'commonName', '2.5.4.6': 'countryName', '2.5.4.7': 'localityName', '2.5.4.8': 'stateOrProvinceName',
  '2.5.4.10': 'organizationName', '2.5.4.11': 'organizationalUnitName', '2.5.29.14': 'subjectKeyIdentifier',
  '2.5.29.15': 'keyUsage', '2.5.29.17': 'subjectAltName', '2.5.29.19': 'basicConstraints',
  '2.5.29.35': 'authorityKeyIdentifier', '1.2.840.113549.1.1.1': 'rsaEncryption',
  '1.2.840.113549.1.1.11': 'sha256WithRSAEncryption', '1.2.840.10045.2.1': 'ecPublicKey',
  '1.2.840.10045.3.1.7': 'prime256v1', '1.2.840.10045.4.3.2': 'ecdsaWithSHA256', '1.3.101.112': 'Ed25519',
};

interface Element extends DerHeader {
  /** Of its value. */
  start: number;
  end: number;
}

/** Null unless a plausible tag and a definite length are at `offset`, and the value ends by `limit`. */
async function elementAt(file: BinaryFile, offset: number, limit: number): Promise<Element | null> {
  const head = await file.peek(offset, MAX_HEADER_SIZE);
  if ((head[0]! & LONG_TAG) === LONG_TAG) return null;
  const cursor = new Cursor(head);
  try {
    const header = readDerHeader(cursor);
    const start = offset + cursor.at;
    const end = start + (header.length ?? Infinity);
    return isPlausible(header) && end <= limit ? { ...header, start, end } : null;
  } catch (error) {
    if (!(error instanceof Fault)) throw error;
    return null;
  }
}

/** Of the universal types, DER constructs sequences and sets, and no others. */
function isPlausible({ isUniversal, isKnown, isConstructed, name }: DerHeader): boolean {
  return !isUniversal || (isKnown && isConstructed === (name === 'SEQUENCE' || name === 'SET'));
}

function valueOf(type: string, bytes: Buffer, size: number): string {
  if (type === 'BOOLEAN') return String(bytes[0] !== 0);
  const dotted = type === 'OBJECT IDENTIFIER' && dottedIdentifier(bytes);
  if (dotted) return dotted in IDENTIFIERS ? `${dotted} (${IDENTIFIERS[dotted]})` : dotted;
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
    const { start, end } = element;
    const [name, type] = [`${parent}[${index}]`, element.isKnown ? element.name : `[${element.number}]`];
    const part: Part = { name, kind: 'field', offset, length: end - offset, summary: type };
    if (!element.isConstructed) {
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
