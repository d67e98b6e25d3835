import { bomOf, impliesBom, labelOf, type EncodingName } from '../../encodings/catalogue';
import { Decoder } from '../../encodings/decoder';
import { Encoder } from '../../encodings/encoder';
import type { FaultPolicy } from '../../encodings/faults';
import { usageError } from '../../errors';
import { codePointLabel, countOf, describeOffset } from '../../numbers';
import type { StepRunner } from '../step-runner';

type CodecArguments = { encoding: EncodingName; onError: FaultPolicy; bom: string };

const BOM_AS_TEXT = [0xef, 0xbb, 0xbf];

const pastTense = (policy: FaultPolicy): string => (policy === 'skip' ? 'Skipped' : 'Replaced');

export const decode: StepRunner<CodecArguments> = {
  async *run(input, { encoding, onError, bom }, { note }) {
    let offset: number | undefined;
    const decoder = new Decoder(encoding, { onError, onFault: (fault) => (offset ??= fault.offset) });
    let mayHaveBom = bom === 'drop-bom' && !impliesBom(encoding) && bomOf(encoding) !== null;
    for await (const text of decoder.stream(input)) {
      const hasBom = mayHaveBom && BOM_AS_TEXT.every((byte, index) => text[index] === byte);
      mayHaveBom = false;
      if (hasBom) note({ kind: 'info', message: `Left out the ${labelOf(encoding)} BOM.`, offset: 0 });
      yield hasBom ? text.subarray(BOM_AS_TEXT.length) : text;
    }
    if (offset === undefined) return;
    const faults = countOf(decoder.faults, `invalid ${labelOf(encoding)} sequence`);
    const message = `${pastTense(onError)} ${faults}, the first at ${describeOffset(offset)}.`;
    note({ kind: 'loss', message, offset });
  },
};

export const encode: StepRunner<CodecArguments> = {
  async *run(input, { encoding, onError, bom }, { note }) {
    if (bom === 'add-bom' && !bomOf(encoding)) throw usageError(`${labelOf(encoding)} has no BOM.`);
    let first: number | undefined;
    const encoder = new Encoder(encoding, {
      onError,
      onFault: (codePoint) => (first ??= codePoint),
      bom: bom === 'add-bom' || undefined,
    });
    yield* encoder.stream(input);
    if (first === undefined) return;
    const faults = `${countOf(encoder.faults, 'character')} that ${labelOf(encoding)} lacks`;
    note({ kind: 'loss', message: `${pastTense(onError)} ${faults}, the first ${codePointLabel(first)}.` });
  },
};
