import { exportStream, exportWarning } from '../../formats/export';
import type { FormatName } from '../../formats/export-catalogue';
import { readLiteral } from '../../formats/parse';
import { bareFormatsOf } from '../../formats/parse/bare-digits';
import { framedFormOf, type LiteralFormat } from '../../formats/parse/forms';
import { isWholeSample, sampleText } from '../../formats/parse/text-input';
import { counted } from '../counted';
import { withinLimit } from '../limit';
import type { StepRunner } from '../step-runner';

export const toLiteral: StepRunner<{ format: FormatName; wrap: string }> = {
  async *run(input, { format, wrap }, { note, spool }) {
    const options = { format, wrap: wrap === '' ? undefined : Number(wrap) };
    const bytes = counted(input);
    yield* exportStream(bytes, options, spool);
    const message = exportWarning(bytes.size, options);
    if (message) note({ kind: 'advice', message });
  },
};

export const fromLiteral: StepRunner<{ format: LiteralFormat | 'auto' }> = {
  // The `*` in a dump can stand for any number of rows, which is compression of a kind.
  run: (input, { format }, { note, maxDecompressed }) =>
    withinLimit(
      readLiteral(input, format, (message) => note({ kind: 'info', message })),
      maxDecompressed,
    ),

  hint(sample) {
    const text = sampleText(sample.bytes);
    const form = framedFormOf(text, 'auto');
    if (form?.marked) return 'likely';
    if (form?.holds === 'escapes')
      return /\\(x[89a-f01].|u[\da-f]{4})/i.test(text) && !/\n/.test(text) ? 'possible' : null;
    if (form) return 'possible';
    // Bare hex and base64 have steps of their own.
    const formats = bareFormatsOf(text, isWholeSample(sample));
    return formats.includes('binary') || formats.includes('decimal') ? 'possible' : null;
  },
};
