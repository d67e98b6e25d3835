import { isUtf8 } from 'node:buffer';
import { chunksOf, pump, type ByteSink, type Chunks } from '../../bytes/chunks';
import type { ByteSource } from '../../bytes/source';
import { asBuffer, detached } from '../../bytes/views';
import { bomOf, impliesBom, isShifting, type EncodingName } from '../../encodings/catalogue';
import { convert } from '../../encodings/convert/converter';
import type { Conversion } from '../../encodings/convert/request';
import { checkRequest } from '../../encodings/convert/settle';
import { tryEncode } from '../../encodings/strings';
import { dataError, type HexplainError } from '../../errors';
import { groupDigits } from '../../numbers';
import type { RunOptions } from '../../steps/run';
import { weigherOf } from './certainty';
import { changesBetween, unchangedEnds } from './changes';
import { declaredName, declaring } from './declaration';
import { keyOf, lackedBy } from './list';
import { Locator } from './locator';
import { markedText } from './marked-text';
import { bodyOf, repairedText } from './plan';
import { spliced, type Replacement } from './splice';
import { describeLack, type Acceptance, type ReviewPlan } from './types';

export interface SaveRequest {
  plan: ReviewPlan;
  acceptance: Acceptance;
  format: Pick<Conversion, 'to' | 'bom' | 'eol'>;
}

export interface SavedReview {
  size: number;
  made: number;
  leftOut: number;
}

/** Writes the source with the accepted changes. It fails at the first thing that the result cannot hold. */
export async function saveReviewed(
  source: ByteSource,
  sink: ByteSink,
  { plan, acceptance, format }: SaveRequest,
  spool: RunOptions['spool'],
): Promise<SavedReview> {
  const { to, eol } = format;
  checkRequest({ ...format, from: null, to: [to], onError: 'fail' });
  const body = bodyOf(source, plan);
  const hasBom = format.bom === 'auto' ? impliesBom(to) : format.bom === 'add';
  const tally = { made: 0, leftOut: 0 };
  const text = (): Chunks => markedText(chunksOf(body), plan.encoding);

  /** In the text as UTF-8. */
  async function* accepted(): AsyncGenerator<Replacement[]> {
    const { proves, certaintyOf } = weigherOf(plan.fixes);
    const [groupIds, changeIds] = [new Set(acceptance.groups), new Set(acceptance.changes)];
    const groups = new Set<string>();
    for await (const changes of changesBetween(text(), repairedText(source, plan, spool), proves)) {
      yield changes.flatMap((change) => {
        const { index, before, after } = change;
        if (groupIds.has(index)) groups.add(detached(keyOf(change)));
        const isGroupMade =
          acceptance.certainties.includes(certaintyOf(change)) !==
          (groups.size > 0 && groups.has(keyOf(change)));
        const isMade = isGroupMade !== changeIds.has(index);
        tally[isMade ? 'made' : 'leftOut']++;
        if (!isMade) return [];
        const [lead, tail] = unchangedEnds(change);
        const bytes = Buffer.from(after.slice(lead, after.length - tail), 'latin1');
        return { start: index + lead, end: index + before.length - tail, bytes };
      });
    }
  }

  async function* inOwnEncoding(): AsyncGenerator<Uint8Array> {
    if (hasBom) yield bomOf(to)!;
    yield* spliced(chunksOf(body), asBytes(accepted(), new Locator(body, plan.encoding), to));
  }

  async function* converted(): AsyncGenerator<Uint8Array> {
    const repaired = spliced(text(), accepted());
    async function* input(): AsyncGenerator<Uint8Array> {
      // Or else a second BOM would be taken for the first.
      yield bomOf('utf-8')!;
      yield* to === plan.ownEncoding ? repaired : declaring(repaired, declaredName(to, hasBom));
    }
    // Its offsets would count in neither the file nor the result, so a refusal names the line.
    const { output, losses } = convert(input(), { ...format, from: 'utf-8', onError: 'skip' });
    const refuseLosses = (): void => {
      if (losses.firstInvalid) throw invalidError(losses.firstInvalid.line);
      if (losses.lost[0]) throw lackError(losses.lost[0].codePoint, losses.lost[0].line, to);
    };
    for await (const chunk of output) {
      refuseLosses();
      yield chunk;
    }
    refuseLosses();
  }

  // In a shifting encoding, what a stretch of bytes means depends on those before it.
  const keepsBytes = to === plan.ownEncoding && eol === 'keep' && !isShifting(to);
  return { size: await pump(keepsBytes ? inOwnEncoding() : converted(), sink), ...tally };
}

async function* asBytes(
  batches: AsyncIterable<Replacement[]>,
  locator: Locator,
  encoding: EncodingName,
): AsyncGenerator<Replacement[]> {
  for await (const batch of batches) {
    for (const replacement of batch) {
      replacement.start = await locator.moveTo(replacement.start);
      if (!isUtf8(replacement.bytes)) throw invalidError(locator.line);
      if (encoding !== 'utf-8') {
        const text = asBuffer(replacement.bytes).toString();
        const bytes = tryEncode(text, encoding);
        if (!bytes) throw lackError(lackedBy(encoding, text)!, locator.line, encoding);
        replacement.bytes = bytes;
      }
      replacement.end = await locator.moveTo(replacement.end);
    }
    yield batch;
  }
}

function lackError(codePoint: number, line: number, encoding: EncodingName): HexplainError {
  return dataError(`Nothing was saved. ${describeLack(codePoint, line, encoding)}`);
}

function invalidError(line: number): HexplainError {
  return dataError(
    `Nothing was saved. Line ${groupDigits(line)} has bytes that are not valid, which can be kept only with the file's own encoding and line ends.`,
  );
}
