import { byteClassOf } from '../../bytes/byte-class';
import { CHUNK_SIZE } from '../../bytes/chunks';
import type { ByteRange, ByteSource } from '../../bytes/source';
import { clamp, KIB, MIB } from '../../numbers';
import { bucketStart, BYTE_CLASSES, type ByteMap } from './buckets';
import { countBytes, entropyOf } from './histogram';

/** Data up to this size is counted whole by the last pass; of larger data, that pass samples this much. */
const MAX_READ = 128 * MIB;
/** Fewer bytes cannot show a high entropy, so a smaller bucket is judged together with its surroundings. */
const MIN_SAMPLE = KIB;

/** Samples for each bucket, and the bytes that the pass may read in all. */
const PASSES = [
  { samples: 1, budget: MIB },
  { samples: 4, budget: 16 * MIB },
  { samples: 16, budget: MAX_READ },
];

const CLASS_INDEXES = Uint8Array.from({ length: 256 }, (_, byte) => BYTE_CLASSES.indexOf(byteClassOf(byte)));

/** Yields ever sharper maps. There are never more buckets than bytes. */
export async function* mapPasses(source: ByteSource, wantedBuckets: number): AsyncGenerator<ByteMap> {
  const bucketCount = Math.min(wantedBuckets, source.size);
  const buffer = new Uint8Array(CHUNK_SIZE);
  const count = async (ranges: ByteRange[]): Promise<Float64Array> => {
    const counts = new Float64Array(256);
    for (const { offset, length } of ranges) {
      for (let done = 0; done < length; done += buffer.length) {
        const part = buffer.subarray(0, length - done);
        countBytes(part.subarray(0, await source.readInto(part, offset + done)), counts);
      }
    }
    return counts;
  };

  for (const { samples, budget } of PASSES) {
    const exact = source.size <= budget;
    const shares = new Float32Array(bucketCount * BYTE_CLASSES.length);
    const entropy = new Float32Array(bucketCount);
    const sampleSize = Math.max(MIN_SAMPLE, Math.floor(budget / bucketCount / samples));
    for (let bucket = 0; bucket < bucketCount; bucket++) {
      const offset = bucketStart(bucket, bucketCount, source.size);
      const range = { offset, length: bucketStart(bucket + 1, bucketCount, source.size) - offset };
      const counts = await count(exact ? [range] : samplesOf(range, samples, sampleSize));
      shares.set(classShares(counts), bucket * BYTE_CLASSES.length);
      entropy[bucket] = entropyOf(
        range.length < MIN_SAMPLE ? await count([widened(range, source.size)]) : counts,
      );
    }
    yield { bucketCount, shares, entropy, exact };
    if (exact) return;
  }
}

/** One sample from the middle of each equal part. */
function samplesOf(range: ByteRange, samples: number, length: number): ByteRange[] {
  if (samples * length >= range.length) return [range];
  const spacing = Math.floor(range.length / samples);
  const first = range.offset + Math.floor((spacing - length) / 2);
  return Array.from({ length: samples }, (_, index) => ({ offset: first + index * spacing, length }));
}

function widened({ offset, length }: ByteRange, size: number): ByteRange {
  const wide = Math.min(MIN_SAMPLE, size);
  return { offset: clamp(offset - ((wide - length) >> 1), 0, size - wide), length: wide };
}

function classShares(counts: Float64Array): number[] {
  const sums = BYTE_CLASSES.map(() => 0);
  counts.forEach((count, byte) => (sums[CLASS_INDEXES[byte]!]! += count));
  const total = sums.reduce((sum, each) => sum + each);
  return sums.map((sum) => sum / total);
}
