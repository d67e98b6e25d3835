import { chunksOf } from '../bytes/chunks';
import { readBytes, sliceSource, type ByteRange, type ByteSource } from '../bytes/source';
import { boundaryBefore } from '../encodings/boundary';
import { ENCODINGS, isShifting, labelOf, type EncodingName } from '../encodings/catalogue';
import { tryDecode, tryEncode } from '../encodings/strings';
import { encodeTyped } from '../encodings/typed-text';
import { dataError, usageError } from '../errors';
import { describeOffset, hexBytes, KIB } from '../numbers';
import { parseHexPattern } from './find/hex';
import { numberBytes } from './find/number';
import { planFind } from './find/plan';
import { MAX_MATCH_SIZE, type FindRequest, type Match } from './find/query';
import { compileRegex } from './find/regex';
import { scanText } from './find/scan-text';
import { compileTemplate } from './replace-template';

/** As Find takes, to fall into step with a scan from the start. */
const RUN_UP = MAX_MATCH_SIZE + 4 * KIB;
const BATCH_SIZE = 1024;

export interface ReplaceRequest extends FindRequest {
  replacement: string;
  /** Just the match that begins here. */
  only?: number;
}

interface Replacement extends ByteRange {
  bytes: Uint8Array;
}

/** Keeps what a scan finds, with its groups. */
class RecordingRegex extends RegExp {
  readonly found: RegExpExecArray[] = [];

  override exec(text: string): RegExpExecArray | null {
    const match = super.exec(text);
    if (match?.[0]) this.found.push(match);
    return match;
  }
}

/** What Find finds, without the matches that begin inside another, and what each is to become. */
export async function* replacementsIn(
  source: ByteSource,
  request: ReplaceRequest,
): AsyncGenerator<Replacement[]> {
  const { query, replacement, only } = request;
  const head = await readBytes(source, 0, 4);
  const plan = await planFind(request, head);
  const shifting = plan.encodings.find(isShifting);
  if (shifting) {
    const advice = 'Add the steps Decode, Replace and Encode instead.';
    throw usageError(
      `In ${labelOf(shifting)}, what bytes mean depends on the escapes before them. ${advice}`,
    );
  }
  let start = Math.max(0, Math.min(only ?? 0, source.size) - RUN_UP);
  for (const encoding of plan.encodings.toReversed())
    start = (await boundaryBefore(source, encoding, start)).offset;
  const chunks = chunksOf(
    sliceSource(source, start, Math.min(source.size, (only ?? Infinity) + RUN_UP) - start),
  );
  const regex =
    query.kind === 'regex' ? new RecordingRegex(compileRegex(query.pattern, query.ignoreCase)) : null;
  const expand = regex && compileTemplate(replacement, regex);
  const batches = regex
    ? scanText(chunks, start, { regex, encoding: plan.encodings[0]!, overlaps: false })
    : plan.scan(chunks, start);

  let last: { key: string | null; bytes: Uint8Array } = { key: null, bytes: new Uint8Array() };
  let end = 0;
  for await (const batch of batches) {
    const found: Replacement[] = [];
    for (let index = 0; index < batch.count; index++) {
      const offset = batch.offsetAt(index);
      if (offset < end || (only !== undefined && offset !== only)) continue;
      const match = batch.matchAt(index);
      const text = expand ? expand(regex.found[index]!) : replacement;
      if (text !== replacement && text.includes('\ufffd')) await refuseInvalid(source, match);
      const key = expand ? text : match.label;
      if (last.key !== key) last = { key, bytes: await bytesFor(request, text, match.label) };
      found.push({ offset, length: match.length, bytes: last.bytes });
      end = offset + match.length;
      if (found.length === BATCH_SIZE) yield found.splice(0);
    }
    regex?.found.splice(0);
    yield found;
  }
}

/** The bytes to find and to put, in hex, where replacing all is just what the step `replace-bytes` does. */
export function asPlainBytes({
  query,
  replacement,
  only,
}: ReplaceRequest): { from: string; to: string } | undefined {
  if (only !== undefined) return undefined;
  const digits = (bytes: Uint8Array | null): string => hexBytes(bytes ?? []).replaceAll(' ', '');
  if (query.kind === 'hex' && !query.pattern.includes('?'))
    return { from: digits(exactHex(query.pattern)), to: digits(exactHex(replacement)) };
  if (query.kind !== 'text' || query.encoding === 'any' || query.ignoreCase) return undefined;
  if (!['utf-8', 'single-byte'].includes(ENCODINGS[query.encoding].family)) return undefined;
  return {
    from: digits(tryEncode(query.pattern, query.encoding)),
    to: digits(tryEncode(replacement, query.encoding)),
  };
}

/** `label` is the match's: its encoding, or its type of number. */
function bytesFor({ query }: ReplaceRequest, text: string, label: string): Uint8Array | Promise<Uint8Array> {
  if (query.kind === 'hex') return exactHex(text);
  if (query.kind !== 'number') return encodeTyped(text, label as EncodingName);
  const big = numberBytes(text, query.type);
  return label.endsWith('le') ? big.toReversed() : big;
}

function exactHex(text: string): Uint8Array {
  if (text.includes('?')) throw usageError('A replacement cannot hold "?": give every digit.');
  return text.trim() === '' ? new Uint8Array() : parseHexPattern(text).values;
}

/** Invalid bytes read as U+FFFD, and a group would write that in their place. */
async function refuseInvalid(source: ByteSource, { offset, length, label }: Match): Promise<void> {
  const encoding = label as EncodingName;
  if (tryDecode(await readBytes(source, offset, length), encoding) !== null) return;
  const cause = `The match at ${describeOffset(offset)} holds bytes that are not valid ${labelOf(encoding)}`;
  throw dataError(`${cause}, which its groups would lose. Nothing was replaced.`, offset);
}
