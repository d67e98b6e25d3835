import { exportStream, exportWarning } from '../../formats/export';
import type { FormatName } from '../../formats/export-catalogue';
import { formOfSample, readLiteral } from '../../formats/parse';
import { bareFormatsOf } from '../../formats/parse/bare-digits';
import type { LiteralFormat } from '../../formats/parse/form';
import { BASE64_FORM } from '../../formats/parse/forms';
import { natureOfEscaped } from '../../formats/parse/running-text';
import { isWholeSample, sampleText } from '../../formats/parse/text-input';
import { counted } from '../counted';
import { withinLimit } from '../limit';
import type { StepRunner } from '../step-runner';
import { salvagingCut, type OnCut } from './cut';

const LIKELIHOOD_OF_ESCAPES = { bytes: 'likely', value: 'possible', text: null } as const;
/** So many numbers in brackets seldom all fit a byte, unless they are bytes. */
const BYTE_LIST = /^[[{]\s*(-?\d{1,3},\s*){64}/;
/** Bytes reach both ends of their range, unsigned or signed. Measurements keep to a part of it. */
const BYTE_ENDS = [
  [/\b\d\b/, /\b2[3-5]\d\b/],
  [/-1[0-2]\d\b/, /[^-]\b1[0-2]\d\b/],
];

/** Whether the escapes stand for characters of a text, and would be misread as bytes. */
function escapesCharacters(text: string): boolean {
  const escapes = text.match(/\\(x[\da-f]{2}|u-?\d+(?: ?\?|\\'..)|u)/gi) ?? [];
  const areAll = (pattern: RegExp): boolean =>
    escapes.length > 0 && escapes.every((each) => pattern.test(each));
  // A tool that shows bytes escapes all above ASCII. One that shows text escapes only what cannot be seen.
  const isUnseen = areAll(/[\x80-\xff]/.test(text) ? /^\\x([89].|a[0d])/i : /^\\xa[0d]/i);
  // RTF's are decimal, and each has a stand-in after it.
  return isUnseen || areAll(/^\\u-?[1-9]/);
}

export const toLiteral: StepRunner<{ format: FormatName; wrap: string }> = {
  async *run(input, { format, wrap }, { note, spool }) {
    const options = { format, wrap: wrap === '' ? undefined : Number(wrap) };
    const bytes = counted(input);
    yield* exportStream(bytes, options, spool);
    const message = exportWarning(bytes.size, options);
    if (message) note({ kind: 'advice', message });
  },
};

export const fromLiteral: StepRunner<{ format: LiteralFormat | 'auto'; onCut: OnCut }> = {
  async *run(input, { format, onCut }, { note, maxDecompressed }) {
    const bytes = readLiteral(input, format, (message) => note({ kind: 'info', message }));
    // The `*` in a dump can stand for any number of rows, which is compression of a kind.
    yield* salvagingCut(withinLimit(bytes, maxDecompressed), onCut, note);
  },

  hint(sample) {
    const { form, isFramed } = formOfSample(sample);
    if (form?.marked) return 'likely';
    // Once `from-output` has taken the frame off, the value is judged by itself.
    if (isFramed) return null;
    const text = sampleText(sample.bytes);
    if (form?.holds === 'escapes')
      return escapesCharacters(text) ? null : LIKELIHOOD_OF_ESCAPES[natureOfEscaped(text)];
    if (BYTE_LIST.test(text) && BYTE_ENDS.some((ends) => ends.every((end) => end.test(text))))
      return 'likely';
    if (form) return form === BASE64_FORM ? null : 'possible';
    // Bare hex, base32 and base64 have steps of their own.
    const formats = bareFormatsOf(text, isWholeSample(sample));
    return formats.some((format) => ['binary', 'decimal', 'octal'].includes(format)) ? 'possible' : null;
  },
};
