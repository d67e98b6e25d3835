import { copyOf } from '../../bytes/chunks';
import { ENCODINGS, labelOf, withByteOrder, type EncodingName } from '../../encodings/catalogue';
import { Decoder } from '../../encodings/decoder';
import { sectionsOf } from '../../encodings/mixed/wide-sections';
import { dataErrorAt, usageError } from '../../errors';
import type { StepRunner } from '../step-runner';

/** Each program that appends may begin with a BOM of its own. */
const BOM_AT_LINE_START = /(?<=^|\n)\ufeff/g;

export const decodeAppended: StepRunner<{ wide: EncodingName; narrow: EncodingName }> = {
  async *run(input, args) {
    if (ENCODINGS[args.wide].family !== 'utf-16') throw usageError(`${labelOf(args.wide)} is not UTF-16.`);
    const wide = withByteOrder(args.wide);
    let decoder: Decoder | undefined;
    for await (const { isWide, offset, bytes } of sectionsOf(input, wide)) {
      const encoding = isWide ? wide : args.narrow;
      if (decoder?.encoding !== encoding) {
        yield* decoder?.end() ?? [];
        decoder = new Decoder(encoding, {
          onError: 'skip',
          onFault(fault) {
            throw dataErrorAt(offset + fault.offset, `Not valid ${labelOf(encoding)}`);
          },
        });
      }
      const text = Buffer.concat(Array.from(decoder.write(Buffer.from(bytes, 'latin1')), copyOf));
      yield Buffer.from(text.toString().replace(BOM_AT_LINE_START, ''));
    }
    yield* decoder?.end() ?? [];
  },
};
