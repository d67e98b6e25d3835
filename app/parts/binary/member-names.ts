import { isAscii, isUtf8 } from 'node:buffer';
import { memorySource } from '../../bytes/source';
import { labelOf, unitSizeOf, type EncodingName } from '../../encodings/catalogue';
import { isFailure } from '../../errors';
import { KIB } from '../../numbers';

const SAMPLE_SIZE = 32 * KIB;
const MAX_SAMPLED = 20_000;
/** Windows writes a ZIP's names in the console's code page, so these count for more. */
const CONSOLE_PAGES = /^(cp\d+|shift_jis|gbk|big5|euc-kr)$/;
const CONSOLE_ODDS = 8;
const SURE = 0.9;
/** So many continuation bytes do not all fall right by chance. */
const SURE_UTF8_BYTES = 6;
/** Only these are opened by a listing, which would otherwise decompress every member. */
export const ARCHIVE_NAME = /\.(zip|jar|war|apk|tar|tgz|tar\.gz|docx|xlsx|pptx|od[tsp]|epub)$/i;

export interface MemberName {
  name: string;
  /** For a summary: `, name in CP866`. */
  remark: string;
}

type Decode = (bytes: Buffer) => MemberName;

/** Reads names that do not say their encoding. It is told once, from all of them, when the first needs it. */
export class MemberNames {
  private decode: Promise<Decode> | undefined;

  constructor(private readonly all: () => AsyncIterable<Buffer>) {}

  of(bytes: Buffer): MemberName | Promise<MemberName> {
    if (isAscii(bytes)) return { name: bytes.toString('latin1'), remark: '' };
    return (this.decode ??= decoderFor(this.all())).then((decode) => decode(bytes));
  }
}

async function sampleOf(all: AsyncIterable<Buffer>): Promise<Buffer[]> {
  // Each folder's name counts once, however many members lie in it.
  const pieces = new Set<string>();
  let [size, count] = [0, 0];
  try {
    for await (const name of all) {
      if (isAscii(name) && size === 0) continue;
      for (const piece of name.toString('latin1').split('/')) {
        if (!/[\x80-\xff]/.test(piece) || pieces.has(piece)) continue;
        pieces.add(piece);
        size += piece.length;
      }
      if (size > SAMPLE_SIZE || ++count > MAX_SAMPLED) break;
    }
  } catch (error) {
    if (!isFailure(error, 'data')) throw error;
  }
  return [...pieces].map((piece) => Buffer.from(piece.replace(/\.\w{1,4}$/, ''), 'latin1'));
}

async function decoderFor(all: AsyncIterable<Buffer>): Promise<Decode> {
  const sample = await sampleOf(all);
  const legacy = sample.filter((name) => !isUtf8(name));
  // A short name in a code page can be valid UTF-8 by chance.
  const trustsUtf8 = legacy.length <= sample.length / 2;
  const { encoding, isSure } = await codePageOf(legacy);
  const { decodeLoosely, tryDecode } = await import('../../encodings/strings');
  const remark = `, name ${isSure ? 'in' : 'perhaps in'} ${labelOf(encoding)}`;
  return (bytes) =>
    isUtf8(bytes) &&
    (trustsUtf8 ||
      bytes.length - bytes.toString().length >= SURE_UTF8_BYTES ||
      tryDecode(bytes, encoding) === null)
      ? { name: bytes.toString(), remark: '' }
      : { name: tryDecode(bytes, encoding) ?? decodeLoosely(bytes, encoding).text, remark };
}

async function codePageOf(names: Buffer[]): Promise<{ encoding: EncodingName; isSure: boolean }> {
  // It is what the ZIP specification names, and it loses no byte.
  const fallback = { encoding: 'cp437', isSure: false } as const;
  if (names.length === 0) return fallback;
  const { detectEncoding } = await import('../../encodings/detection');
  const lines = Buffer.concat(names.flatMap((name) => [name, Buffer.from('\n')]));
  const [best] = (await detectEncoding(memorySource(lines))).candidates
    .filter(({ encoding }) => unitSizeOf(encoding) === 1 && encoding !== 'utf-8')
    .map((each) => ({
      ...each,
      odds: each.confidence * (CONSOLE_PAGES.test(each.encoding) ? CONSOLE_ODDS : 1),
    }))
    .sort((a, b) => b.odds - a.odds);
  return best ? { encoding: best.encoding, isSure: best.confidence >= SURE } : fallback;
}
