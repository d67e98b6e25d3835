import { exportStream, exportWarning } from '../../formats/export';
import type { FormatName } from '../../formats/export-catalogue';
import { readLiteral } from '../../formats/parse';
import { bareFormatsOf } from '../../formats/parse/bare-digits';
import { framedFormOf, type LiteralFormat } from '../../formats/parse/forms';
import { isWholeSample, sampleText } from '../../formats/parse/text-input';
import { counted } from '../counted';
import { withinLimit } from '../limit';
import type { StepRunner } from '../step-runner';

const TELLING_ESCAPE = /\\(x[89a-f01][\da-f]|u[\da-f]{4}|[23][0-7]{2})/i;
/** So many numbers in brackets seldom all fit a byte, unless they are bytes. */
const BYTE_LIST = /^[[{]\s*(-?\d{1,3},\s*){64}/;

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
    // Escapes among quotes or on several lines belong to the JSON or the code around them.
    if (form?.holds === 'escapes')
      return !/["\n]/.test(text) && TELLING_ESCAPE.test(text) ? 'possible' : null;
    if (BYTE_LIST.test(text) && /-\d|2\d\d/.test(text)) return 'likely';
    if (form) return 'possible';
    // Bare hex and base64 have steps of their own.
    const formats = bareFormatsOf(text, isWholeSample(sample));
    return formats.includes('binary') || formats.includes('decimal') ? 'possible' : null;
  },
};
