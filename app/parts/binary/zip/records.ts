import { crc32 } from 'node:zlib';
import { dosDate } from '../../../bytes/times';
import { asFlags, asHex, Layout } from '../layout';

export const MARKS = {
  local: 'PK\x03\x04',
  central: 'PK\x01\x02',
  descriptor: 'PK\x07\x08',
  end: 'PK\x05\x06',
  end64: 'PK\x06\x06',
  locator: 'PK\x06\x07',
};
export const FLAGS = { encrypted: 1, descriptor: 8, utf8: 0x800 };
// prettier-ignore
export const METHODS: Record<number, string> = {
  0: 'stored', 8: 'deflate', 9: 'Deflate64', 12: 'bzip2', 14: 'LZMA', 93: 'Zstandard', 95: 'xz', 98: 'PPMd', 99: 'AES',
};
/** In place of a number that is in a ZIP64 record. */
export const TOO_LARGE = 0xffffffff;

const signature = [4, asHex] as const;
const SHARED = {
  versionNeeded: 2,
  flags: [2, asFlags],
  method: [2, METHODS],
  modified: [4, (value: number): string => dosDate(value) ?? 'not set'],
  crc: [4, asFlags],
  compressedSize: 4,
  size: 4,
  nameLength: 2,
  extraLength: 2,
} as const;

export const LOCAL = new Layout('little', { signature, ...SHARED });
export const CENTRAL = new Layout('little', {
  signature,
  versionMadeBy: 2,
  ...SHARED,
  commentLength: 2,
  disk: 2,
  internalAttributes: [2, asFlags],
  externalAttributes: [4, asFlags],
  offset: 4,
});
export const END = new Layout('little', {
  signature,
  disk: 2,
  directoryDisk: 2,
  membersOnDisk: 2,
  members: 2,
  directorySize: 4,
  directoryOffset: 4,
  commentLength: 2,
});
export const END_64 = new Layout('little', {
  signature,
  recordSize: 8,
  versionMadeBy: 2,
  versionNeeded: 2,
  disk: 4,
  directoryDisk: 4,
  membersOnDisk: 8,
  members: 8,
  directorySize: 8,
  directoryOffset: 8,
});

export interface Member {
  /** Of its local header. */
  offset: number;
  /** Where the member after it may begin. */
  end: number;
  flags: number;
  method: number;
  modified: number;
  crc: number;
  compressedSize: number;
  size: number;
  name: Buffer;
  /** Whether `name` is known to be UTF-8. */
  isUtf8: boolean;
  isLink?: boolean;
  /** Its record in the central directory. */
  entry?: { offset: number; length: number };
}

/** Takes what the extra fields hold: numbers too large for the header, and the name in UTF-8. */
export function applyExtras(member: Member, extras: Buffer): void {
  for (let at = 0; at + 4 <= extras.length; at += 4 + extras.readUInt16LE(at + 2)) {
    const id = extras.readUInt16LE(at);
    if (id !== 1 && id !== 0x7075) continue;
    let body = extras.subarray(at + 4, at + 4 + extras.readUInt16LE(at + 2));
    if (id === 0x7075) {
      // The checksum shows whether a program that knows no better has renamed the member since.
      if (body.length > 5 && body.readUInt32LE(1) === crc32(member.name))
        [member.name, member.isUtf8] = [body.subarray(5), true];
      continue;
    }
    for (const key of ['size', 'compressedSize', 'offset'] as const) {
      if (member[key] !== TOO_LARGE || body.length < 8) continue;
      member[key] = Number(body.readBigUInt64LE(0));
      body = body.subarray(8);
    }
  }
}
