import { chunksOf } from '../../bytes/chunks';
import { readBytes, type ByteSource } from '../../bytes/source';
import { HexplainError, usageError } from '../../errors';
import { describeOffset } from '../../numbers';
import { bomOf, encodingOfBom, isUnicode, labelOf, withByteOrderOf, type EncodingName } from '../catalogue';
import { mayMixWithUtf8 } from '../mixed/words';
import { convert } from './converter';
import type { ConvertRequest } from './request';

const MAX_RIVALS = 3;

/** Detection gave no answer that is safe to act on. */
export class UnknownEncodingError extends HexplainError {
  constructor(cause: string) {
    super('data', `${cause} To go on, name the encoding to read it in.`);
  }
}

export interface SourceEncoding {
  encoding: EncodingName;
  detected: boolean;
  /** Other readings that fit nearly as well. */
  rivals: EncodingName[];
}

export function checkRequest({ to, bom }: ConvertRequest): void {
  if (to.length === 0) throw usageError('Name an encoding to convert to.');
  if (bom === 'add' && !to.some(bomOf)) throw usageError(`${labelOf(to[0]!)} has no BOM to add.`);
}

/** The given encoding, or the detected one. Where the result `replacesSource`, a wrong guess could not be undone. */
export async function settleSource(
  source: ByteSource,
  from: EncodingName | null,
  replacesSource: boolean,
): Promise<SourceEncoding> {
  if (from) return { encoding: from, detected: false, rivals: [] };
  const { confirmedEncoding } = await import('../confirm');
  const { encoding, ambiguous, candidates } = await confirmedEncoding(source);
  await refuseAppended(source);
  if (encoding === null) {
    throw new UnknownEncodingError('This looks like binary data, not text.');
  }
  const rivals = ambiguous ? candidates.slice(1, 1 + MAX_RIVALS).map((candidate) => candidate.encoding) : [];
  if (ambiguous && replacesSource) {
    const names = [encoding, ...rivals].join(' or ');
    throw new UnknownEncodingError(`The encoding is ambiguous (${names}), so the file was left as it is.`);
  }
  if (!isUnicode(encoding) && encoding !== 'ascii') await refuseMixedLines(source, encoding);
  return { encoding, detected: true, rivals };
}

/** A code page takes UTF-8 without a fault, and turns it into mojibake. */
async function refuseMixedLines(source: ByteSource, encoding: EncodingName): Promise<void> {
  if (!mayMixWithUtf8(encoding)) return;
  const sampler = new (await import('../mixed/mixture-sampler')).MixtureSampler(encoding);
  for await (const chunk of chunksOf(source)) sampler.add(chunk);
  const mixture = await sampler.end();
  if (!mixture) return;
  const { findMixedLines } = await import('../mixed/mixed-lines');
  const lines = await findMixedLines(source, encoding, mixture.legacy, source.size);
  if (!lines) return;
  throw new UnknownEncodingError(
    `${lines.description}, from ${describeOffset(lines.offset)}: the step "decode-mixed ${mixture.legacy} fields" reads both.`,
  );
}

/** So does UTF-16 with 8-bit text. */
async function refuseAppended(source: ByteSource): Promise<void> {
  const appended = await (await import('../mixed/appended-text')).findAppendedText(source, [], source.size);
  if (!appended) return;
  const { description, wide, narrow } = appended;
  throw new UnknownEncodingError(`${description}: the step "decode-appended ${wide} ${narrow}" reads both.`);
}

/** A warning where the data begins with the BOM of an encoding other than the one it is read in. */
export function bomWarning(head: Uint8Array, from: EncodingName): string | null {
  const marked = encodingOfBom(head);
  if (marked === null || marked === withByteOrderOf(head, from)) return null;
  return `The input begins with a ${labelOf(marked)} BOM, but is read as ${labelOf(from)}.`;
}

export async function bomWarningOf(source: ByteSource, from: EncodingName): Promise<string | null> {
  return bomWarning(await readBytes(source, 0, 4), from);
}

export interface Text {
  source: ByteSource;
  from: EncodingName;
}

/** The first target that holds every character of every text, or else the last. */
export async function chooseTarget(
  texts: readonly Text[],
  targets: readonly EncodingName[],
): Promise<EncodingName> {
  for (const target of targets.slice(0, -1)) if (await holdsAll(texts, target)) return target;
  return targets.at(-1)!;
}

async function holdsAll(texts: readonly Text[], to: EncodingName): Promise<boolean> {
  if (isUnicode(to)) return true;
  for (const { source, from } of texts) {
    const { output, losses } = convert(chunksOf(source), {
      from,
      to,
      bom: 'strip',
      eol: 'keep',
      onError: 'skip',
    });
    const chunks = output[Symbol.asyncIterator]();
    while (losses.lostCount === 0 && !(await chunks.next()).done);
    if (losses.lostCount > 0) return false;
  }
  return true;
}
