import { chunksOf } from '../../bytes/chunks';
import { readBytes, type ByteSource } from '../../bytes/source';
import { dataError, isFailure } from '../../errors';
import { labelOf, unitSizeOf, withByteOrderOf, type EncodingName } from '../catalogue';
import { confirmedEncoding } from '../confirm';
import { Decoder } from '../decoder';
import type { Detection } from '../detection';
import { decodeLoosely, tryDecode } from '../strings';

const SAMPLE_SIZE = 2048;
/** How much less like text, in bits, a reading may be than the best one and still be believed. */
const MAX_EXTRA_COST = 12;

/** Those of `targets` that the text to be appended to is already in, with their byte order settled. Refuses if none is. */
export async function targetsMatching(
  existing: ByteSource,
  targets: readonly EncodingName[],
): Promise<EncodingName[]> {
  const detection = await confirmedEncoding(existing);
  const head = await readBytes(existing, 0, 4);
  const matching: EncodingName[] = [];
  let objection = '';
  for (const target of targets.map((encoding) => withByteOrderOf(head, encoding))) {
    const found = (await isReadAs(existing, detection, target))
      ? await faultIn(existing, target)
      : mismatch(detection, target);
    if (found === null) matching.push(target);
    else objection ||= detection.encoding === target ? found : mismatch(detection, target);
  }
  if (matching.length === 0) throw dataError(`Nothing was appended. ${objection}`);
  return matching;
}

function mismatch({ encoding }: Detection, target: EncodingName): string {
  return `The file to append to is ${encoding ? `in ${labelOf(encoding)}` : 'binary data'}, not ${labelOf(target)}.`;
}

async function isReadAs(existing: ByteSource, detection: Detection, target: EncodingName): Promise<boolean> {
  const { encoding, bomLength, candidates } = detection;
  if (encoding === target) return true;
  if (encoding === null || bomLength > 0) return false;
  if (encoding === 'ascii') return tryDecode(Buffer.from('Az09\n'), target) === 'Az09\n';
  if (encoding === 'utf-8' && !detection.ambiguous) return false;
  // The detector names one page where several would do, and can be wrong about a short text.
  const offset = candidates[0]?.previewOffset ?? 0;
  const sample = await readBytes(existing, offset - (offset % unitSizeOf(target)), SAMPLE_SIZE);
  const { judge, textToJudge } = await import('../detection/judged-text');
  const costAs = (reading: EncodingName): number =>
    judge(textToJudge([decodeLoosely(sample, reading).text], reading), reading).cost;
  return costAs(target) <= costAs(encoding) + MAX_EXTRA_COST;
}

/** After a character cut short, all that is appended would be read out of step. */
async function faultIn(existing: ByteSource, encoding: EncodingName): Promise<string | null> {
  const decoder = new Decoder(encoding);
  try {
    for await (const chunk of chunksOf(existing)) Array.from(decoder.write(chunk));
    Array.from(decoder.end());
  } catch (error) {
    if (!isFailure(error, 'data')) throw error;
    return `The file to append to is not all ${labelOf(encoding)}. ${error.message}`;
  }
  return decoder.isShifted ? 'The file to append to does not end by shifting back to ASCII.' : null;
}
