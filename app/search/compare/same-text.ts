import { chunksOf } from '../../bytes/chunks';
import { readBytes, sliceSource, type ByteSource } from '../../bytes/source';
import { boundaryBefore, MAX_CHARACTER_SIZE } from '../../encodings/boundary';
import { bomOf, ENCODINGS, labelOf, startsWithBom, type EncodingName } from '../../encodings/catalogue';
import { Decoder } from '../../encodings/decoder';
import { detectEncoding } from '../../encodings/detection';
import { isFailure } from '../../errors';
import { PlainText } from './plain-text';

const MAX_ROUNDS = 3;

interface Reading {
  source: ByteSource;
  /** Offsets that the detector should look at. Faults met in reading are added. */
  evidence: number[];
  encoding: EncodingName;
}

/** A sentence, where the two are the same text but for encoding, BOM or line ends. */
export async function describeSameText(
  a: ByteSource,
  b: ByteSource,
  firstDifference: number,
): Promise<string | null> {
  const evidence = { a: [firstDifference], b: [firstDifference] };
  for (
    let round = 0, known = 0;
    round < MAX_ROUNDS && evidence.a.length + evidence.b.length > known;
    round++
  ) {
    known = evidence.a.length + evidence.b.length;
    const [bestA, ...othersA] = await readingsOf(a, evidence.a);
    const [bestB, ...othersB] = bestA ? await readingsOf(b, evidence.b) : [];
    if (!bestA || !bestB) return null;
    // The other side can prove right a reading that the detector ranked lower.
    const pairs = [
      [bestA, bestB],
      ...othersA.map((each) => [each, bestB]),
      ...othersB.map((each) => [bestA, each]),
    ];
    for (const [ofA, ofB] of pairs) {
      const sentence = await compareReadings(ofA!, ofB!, firstDifference);
      if (sentence) return sentence;
    }
  }
  return null;
}

async function readingsOf(source: ByteSource, evidence: number[]): Promise<Reading[]> {
  const inside = evidence.filter((offset) => offset < source.size);
  const { encoding: best, candidates } = await detectEncoding(source, inside);
  if (best === null) return [];
  const encodings = new Set([best, ...candidates.map(({ encoding }) => encoding)]);
  // What was ASCII in the sample may go on as UTF-8.
  return [...encodings].map((encoding) => ({
    source,
    evidence,
    encoding: encoding === 'ascii' ? 'utf-8' : encoding,
  }));
}

async function compareReadings(a: Reading, b: Reading, firstDifference: number): Promise<string | null> {
  // In one encoding, equal bytes are equal text, so reading can begin just before they end.
  const skippable = a.encoding === b.encoding ? Math.max(0, firstDifference - MAX_CHARACTER_SIZE) : 0;
  const start = skippable && (await boundaryBefore(a.source, a.encoding, skippable)).offset;
  const [ofA, ofB] = [await open(a, start), await open(b, start)];
  if (!(await ofA.text.equals(ofB.text))) return null;

  const contrasts = [
    a.encoding !== b.encoding && `A is ${labelOf(a.encoding)} and B is ${labelOf(b.encoding)}`,
    ofA.hasBom !== ofB.hasBom && `only ${ofA.hasBom ? 'A' : 'B'} has a BOM`,
    describeLineEnds(ofA.text.lineEnds(), ofB.text.lineEnds()),
  ].filter(Boolean);
  const otherwise =
    ofA.text.lineEnds().length > 1 ? 'they mix their line ends differently' : 'only its bytes differ';
  return `The text is the same: ${contrasts.join('; ') || otherwise}.`;
}

function describeLineEnds(ofA: string[], ofB: string[]): string | false {
  return ofA.join() !== ofB.join() && `lines end in ${ofA.join(' or ')} in A and in ${ofB.join(' or ')} in B`;
}

async function open(reading: Reading, start: number): Promise<{ hasBom: boolean; text: PlainText }> {
  const { source, encoding, evidence } = reading;
  const hasBom = startsWithBom(await readBytes(source, 0, MAX_CHARACTER_SIZE), encoding);
  const from = Math.max(start, hasBom ? bomOf(encoding)!.length : 0);
  async function* pieces(): AsyncGenerator<Uint8Array | null> {
    try {
      yield* new Decoder(encoding).stream(chunksOf(sliceSource(source, from)));
    } catch (error) {
      if (!isFailure(error, 'data')) throw error;
      const offset = from + (error.offset ?? 0);
      if (!evidence.includes(offset)) evidence.push(offset);
      yield null;
    }
  }
  return { hasBom, text: new PlainText(pieces(), ENCODINGS[encoding].group === 'EBCDIC') };
}
