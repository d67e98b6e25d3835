import { isUtf8 } from 'node:buffer';
import { copyOf } from '../../bytes/chunks';
import { LineBlocks, lineEnd, type LineBlock } from '../../encodings/mixed/byte-lines';
import { mayMixWithUtf8 } from '../../encodings/mixed/words';
import { labelOf, startsWithBom, type EncodingName } from '../../encodings/catalogue';
import { Decoder } from '../../encodings/decoder';
import type { FaultPolicy } from '../../encodings/faults';
import { dataErrorAt, usageError } from '../../errors';
import { countOf } from '../../numbers';
import type { StepRunner } from '../step-runner';

const BOM_LENGTH = 3;

export const decodeMixed: StepRunner<{ encoding: EncodingName; onError: FaultPolicy; unit: string }> = {
  async *run(input, { encoding, onError, unit }, { note }) {
    const label = labelOf(encoding);
    if (!mayMixWithUtf8(encoding)) throw usageError(`Lines of ${label} cannot be told from lines of UTF-8.`);
    /** The bytes so far that the decoder was not given, and that its offsets therefore lack. */
    let passed = 0;
    const decoder = new Decoder(encoding, {
      onError: onError === 'skip' ? 'skip' : 'replace',
      onFault({ offset }) {
        if (onError === 'fail') throw dataErrorAt(offset + passed, `Neither UTF-8 nor ${label}`);
      },
    });

    const words =
      unit === 'fields'
        ? new (await import('../../encodings/mixed/judge-mixture')).MixedWords(encoding)
        : null;

    /** The parts of a line that are UTF-8, in order. */
    function utf8In(bytes: Uint8Array, start: number, end: number): { start: number; end: number }[] {
      if (!words) return isUtf8(bytes.subarray(start, end)) ? [{ start, end }] : [];
      const all = words.of(bytes, start, end);
      const valid = all.filter(({ isValidUtf8 }) => isValidUtf8);
      return valid.length === all.length ? [{ start, end }] : valid;
    }

    function decodeBlock({ bytes, offset }: LineBlock): Uint8Array {
      const parts: Uint8Array[] = [];
      const first = offset === 0 && startsWithBom(bytes, 'utf-8') ? BOM_LENGTH : 0;
      passed += first;
      let done = first;
      const decodeUpTo = (end: number): void => {
        for (const text of decoder.write(bytes.subarray(done, end))) parts.push(copyOf(text));
        done = end;
      };
      for (let lineStart = first, nextLine; lineStart < bytes.length; lineStart = nextLine) {
        nextLine = lineEnd(bytes, lineStart);
        for (const { start, end } of utf8In(bytes, lineStart, nextLine)) {
          decodeUpTo(start);
          // Part of a very long line may have left the decoder inside a character.
          if (decoder.consumed + passed !== offset + start) continue;
          parts.push(bytes.subarray(start, end));
          passed += end - start;
          done = end;
        }
      }
      decodeUpTo(bytes.length);
      return Buffer.concat(parts);
    }

    const blocks = new LineBlocks();
    for await (const chunk of input) yield decodeBlock(blocks.add(chunk));
    yield decodeBlock(blocks.end());
    yield* decoder.end();
    if (decoder.faults === 0) return;
    const faults = countOf(decoder.faults, 'invalid sequence');
    note({ kind: 'loss', message: `${onError === 'skip' ? 'Skipped' : 'Replaced'} ${faults}.` });
  },
};
