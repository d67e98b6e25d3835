import { CHUNK_SIZE } from '../../bytes/chunks';
import type { ByteSource } from '../../bytes/source';
import type { EncodingName } from '../../encodings/catalogue';
import { createReader } from '../../encodings/codecs';
import { STATE_COUNT } from '../../encodings/codecs/codec';
import { ESCAPE, TRUNCATED } from '../../encodings/marks';
import { isPrintable } from './printable';
import { MAX_RUNS, RUN_FIELDS, type RunBatch } from './runs';

/** Reads the data as text in one encoding, a character at a time. The kernel is tested against this. */
export async function* scanCharacters(
  source: ByteSource,
  encoding: EncodingName,
  minLength: number,
): AsyncGenerator<RunBatch> {
  const reader = createReader(encoding);
  const readings = Array.from({ length: STATE_COUNT }, (_, state) => ({ encoding, isUtf8: false, state }));
  const buffer = new Uint8Array(CHUNK_SIZE);
  const runs = new Float64Array(RUN_FIELDS * MAX_RUNS);
  const run = { start: 0, end: 0, state: 0, length: 0 };
  let filled = 0;

  function endRun(): void {
    if (run.length >= minLength) {
      runs[filled++] = run.start;
      runs[filled++] = run.end;
      runs[filled++] = run.state;
    }
    run.length = 0;
  }

  function scan(bytes: Uint8Array, offset: number): number {
    const isLast = offset + bytes.length === source.size;
    let at = 0;
    for (let size; at < bytes.length; at += size) {
      const { state } = reader;
      size = reader.read(bytes, at);
      if (reader.code === TRUNCATED && !isLast) break;
      if (isPrintable(reader.code)) {
        if (run.length++ === 0) {
          run.start = offset + at;
          run.state = state;
        }
        run.end = offset + at + size;
      } else if (reader.code !== ESCAPE) {
        endRun();
      }
    }
    if (isLast) endRun();
    return at;
  }

  for (let offset = 0; offset < source.size; filled = 0) {
    const bytes = buffer.subarray(0, await source.readInto(buffer, offset));
    const taken = scan(bytes, offset);
    yield { runs: runs.subarray(0, filled), readings, bytes, offset };
    offset += taken;
  }
}
