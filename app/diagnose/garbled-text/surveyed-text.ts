import { chunksOf } from '../../bytes/chunks';
import { readBytes, type ByteRange, type ByteSource } from '../../bytes/source';
import type { EncodingName } from '../../encodings/catalogue';
import { Decoder, type DecodeFault } from '../../encodings/decoder';
import type { Recipe } from '../../steps/catalogue';
import { makeStep } from '../../steps/recipe';
import { CESU_8_PAIR, CESU_8_PAIR_SIZE } from '../../garbling/cesu-8';
import type { Chain } from '../../garbling/chain';
import type { TextScan } from '../scan';
import { runsThrough } from '../stream-through';
import { segmentBlocks } from '../../garbling/line-segments';
import { Surveyor, type Survey } from '../../garbling/text/survey';

/** A text under repair. */
export interface SurveyedText {
  source: ByteSource;
  encoding: EncodingName;
  /** Its first invalid sequence, if that is an astral character written the CESU-8 way. */
  cesu8: ByteRange | null;
  survey: Survey;
}

/** Reads the source again only if its scan met invalid bytes. */
export async function surveyAfter({ encoding, survey }: TextScan, source: ByteSource): Promise<SurveyedText> {
  return survey ? { source, encoding, survey, cesu8: null } : surveyText(source, encoding);
}

/** Reads all of the source. Bytes that are invalid in `encoding` are no evidence, and are passed over. */
export async function surveyText(source: ByteSource, encoding: EncodingName): Promise<SurveyedText> {
  let fault: DecodeFault | undefined;
  const decoder = new Decoder(encoding, { onError: 'skip', onFault: (next) => (fault ??= next) });
  const surveyor = new Surveyor();
  for await (const block of segmentBlocks(decoder.stream(chunksOf(source)))) surveyor.add(block);
  const cesu8 = fault && encoding === 'utf-8' ? await cesu8PairAt(source, fault.offset) : null;
  return { source, encoding, survey: surveyor.end(), cesu8 };
}

async function cesu8PairAt(source: ByteSource, offset: number): Promise<ByteRange | null> {
  const bytes = Buffer.from(await readBytes(source, offset, CESU_8_PAIR_SIZE));
  return bytes.toString('latin1').search(CESU_8_PAIR) === 0 ? { offset, length: CESU_8_PAIR_SIZE } : null;
}

/** From the bytes to the text as it stands. */
export function readingSteps({ encoding, cesu8 }: SurveyedText): Recipe {
  return [...(cesu8 ? [makeStep('from-cesu-8')] : []), makeStep('decode', { encoding })];
}

export function undoingSteps(chain: Chain): Recipe {
  return chain
    .toReversed()
    .flatMap(({ written, read }) => [
      makeStep('encode', { encoding: read }),
      makeStep('decode', { encoding: written }),
    ]);
}

/** Whether undoing `chain` gets to the end of the text without meeting a character that it cannot have made. */
export function fitsThroughout({ source, encoding }: SurveyedText, chain: Chain): Promise<boolean> {
  return runsThrough([makeStep('decode', { encoding, onError: 'skip' }), ...undoingSteps(chain)], source);
}
