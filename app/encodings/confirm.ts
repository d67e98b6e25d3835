import { isAscii } from 'node:buffer';
import { chunksOf, type Chunks } from '../bytes/chunks';
import type { ByteSource } from '../bytes/source';
import { KIB } from '../numbers';
import type { EncodingName } from './catalogue';
import { Decoder } from './decoder';
import { detectEncoding, type Detection } from './detection';

const MAX_ROUNDS = 3;
const EVIDENCE_PER_ROUND = 20;
/** Nearer places would fall in the same piece of the detector's sample. */
const EVIDENCE_SPACING = 2 * KIB;
const JIS_ESCAPE = Buffer.from('\x1b$');

/** One reading of the whole source, which tells `onFault` where the encoding does not fit. */
export type Pass<Result> = (
  encoding: EncodingName,
  chunks: Chunks,
  onFault: (offset: number) => void,
) => Promise<Result>;

export interface Confirmed<Result> {
  detection: Detection;
  /** Of the pass in the encoding that was settled on; null for binary data. */
  result: Result | null;
}

/** Runs `pass` in the sampled verdict's encoding. Where the pass contradicts the verdict, both are done again. */
export async function confirmDuring<Result>(
  source: ByteSource,
  sampled: Detection,
  pass: Pass<Result>,
): Promise<Confirmed<Result>> {
  const evidence: number[] = [];
  for (let round = 1, detection = sampled; ; round++) {
    const { encoding } = detection;
    if (encoding === null) return { detection, result: null };
    const places = new SpacedPlaces();
    const wantsMore = !detection.complete && (encoding === 'ascii' || detection.ambiguous);
    const chunks = wantsMore ? notingNonAscii(chunksOf(source), places) : chunksOf(source);
    const result = await pass(encoding, chunks, (offset) => places.add(offset));
    if (detection.complete || places.offsets.length === 0 || round === MAX_ROUNDS)
      return { detection, result };
    evidence.push(...places.offsets);
    detection = await detectEncoding(source, evidence);
    if (detection.encoding === encoding) return { detection, result };
  }
}

/** The detector's verdict, checked against every byte. */
export async function confirmedEncoding(source: ByteSource): Promise<Detection> {
  const sampled = await detectEncoding(source);
  if (sampled.complete || sampled.bomLength > 0) return sampled;
  const { detection } = await confirmDuring(source, sampled, async (encoding, chunks, onFault) => {
    const decoder = new Decoder(encoding, { onError: 'skip', onFault: ({ offset }) => onFault(offset) });
    for await (const chunk of chunks) Array.from(decoder.write(chunk));
  });
  return detection;
}

class SpacedPlaces {
  readonly offsets: number[] = [];

  get isFull(): boolean {
    return this.offsets.length === EVIDENCE_PER_ROUND;
  }

  add(offset: number): void {
    if (!this.isFull && offset >= (this.offsets.at(-1) ?? -Infinity) + EVIDENCE_SPACING)
      this.offsets.push(offset);
  }
}

async function* notingNonAscii(chunks: Chunks, places: SpacedPlaces): AsyncGenerator<Uint8Array> {
  let offset = 0;
  for await (const chunk of chunks) {
    if (!places.isFull) {
      const bytes = Buffer.from(chunk.buffer, chunk.byteOffset, chunk.length);
      const escape = isAscii(bytes) ? bytes.indexOf(JIS_ESCAPE) : null;
      if (escape === null) bytes.forEach((byte, at) => byte >= 0x80 && places.add(offset + at));
      else if (escape >= 0) places.add(offset + escape);
    }
    offset += chunk.length;
    yield chunk;
  }
}
