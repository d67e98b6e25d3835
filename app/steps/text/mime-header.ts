import type { EncodingName } from '../../encodings/catalogue';
import { ENCODED_WORD, readHeaders } from '../../formats/mime/read';
import { isWholeSample, sampleText } from '../../formats/parse/text-input';
import type { StepRunner } from '../step-runner';
import { writeHeader, type HeaderStyle } from './mime-header-writer';

const HEADER_LINE = /^([\w-]+:|[ \t])/;
const EXTENDED_PARAMETER = /\*(0\*)?=[\w-]+'[\w-]*'/;

export const toMimeHeader: StepRunner<{ style: HeaderStyle; encoding: EncodingName }> = {
  run: (input, { style, encoding }) => writeHeader(input, style, encoding),
};

export const fromMimeHeader: StepRunner = {
  run: readHeaders,

  hint(sample) {
    const text = sampleText(sample.bytes);
    if (text.search(ENCODED_WORD) < 0 && !EXTENDED_PARAMETER.test(text)) return null;
    // A whole mail or a log is more than headers, and unfolding its lines would spoil it.
    const [, ...laterLines] = text.split('\n').slice(0, isWholeSample(sample) ? undefined : -1);
    return laterLines.every((line) => HEADER_LINE.test(line) || line.startsWith('=?')) ? 'likely' : null;
  },
};
