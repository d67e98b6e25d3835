import { isUtf8 } from 'node:buffer';
import { copyOf } from '../../bytes/chunks';
import { LineBlocks, lineEnd, type LineBlock } from '../../encodings/mixed/byte-lines';
import { mayMixWithUtf8 } from '../../encodings/mixed/foreign-lines';
import { labelOf, startsWithBom, type EncodingName } from '../../encodings/catalogue';
import { Decoder } from '../../encodings/decoder';
import type { FaultPolicy } from '../../encodings/faults';
import { dataErrorAt, usageError } from '../../errors';
import { countOf } from '../../numbers';
import type { StepRunner } from '../step-runner';

const BOM_LENGTH = 3;

export const decodeMixed: StepRunner<{ encoding: EncodingName; onError: FaultPolicy }> = {
  async *run(input, { encoding, onError }, { note }) {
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

    function decodeBlock({ bytes, offset }: LineBlock): Uint8Array {
      const parts: Uint8Array[] = [];
      const first = offset === 0 && startsWithBom(bytes, 'utf-8') ? BOM_LENGTH : 0;
      passed += first;
      for (let start = first, end; start < bytes.length; start = end) {
        end = lineEnd(bytes, start);
        const line = bytes.subarray(start, end);
        // Part of a very long line may have left the decoder inside a character.
        if (decoder.consumed + passed === offset + start && isUtf8(line)) {
          parts.push(line);
          passed += line.length;
        } else {
          for (const text of decoder.write(line)) parts.push(copyOf(text));
        }
      }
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
