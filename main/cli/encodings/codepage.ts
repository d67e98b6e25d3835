import { ENCODING_NAMES, ENCODINGS, type EncodingName } from '@app/encodings/catalogue';
import { codesOf } from '@app/encodings/views/chart';
import { hexBytes, KIB } from '@app/numbers';
import { withOutput, writeText } from '../output';
import { describeText } from './code-line';

const BATCH_LENGTH = 64 * KIB;

export function runCodePage(encoding: EncodingName | undefined, output: string | undefined): Promise<void> {
  return withOutput(output, async (sink) => {
    let batch = '';
    for (const line of encoding ? codeLines(encoding) : ENCODING_NAMES.map(catalogueLine)) {
      batch += `${line}\n`;
      if (batch.length < BATCH_LENGTH) continue;
      await writeText(sink, batch);
      batch = '';
    }
    await writeText(sink, batch);
  });
}

function* codeLines(encoding: EncodingName): Generator<string> {
  for (const { bytes, text } of codesOf(encoding)) yield `${hexBytes(bytes)}\t${describeText(text)}`;
}

function catalogueLine(name: EncodingName): string {
  const { codePage, group, aliases } = ENCODINGS[name];
  return [name, codePage ?? '-', group, aliases.join(' ')].join('\t').trimEnd();
}
