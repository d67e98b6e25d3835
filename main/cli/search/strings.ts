import { pump } from '@app/bytes/chunks';
import { ENCODINGS, type EncodingName } from '@app/encodings/catalogue';
import { dataEncodingOf } from '@app/search/data-encoding';
import { stringLines } from '@app/search/strings';
import { openInput } from '../input';
import { withOutput } from '../output';

export interface StringsFlags {
  min: number;
  encoding: EncodingName | 'any';
  filter?: string;
  output?: string;
}

export async function runStrings(path: string | undefined, flags: StringsFlags): Promise<void> {
  const { min: minLength, encoding, filter = '' } = flags;
  const source = await openInput(path).source();
  const dependsOnData = encoding === 'any' || ENCODINGS[encoding].family === 'utf-16';
  const dataEncoding = dependsOnData ? (await dataEncodingOf(source)).throughout : null;
  const lines = stringLines(source, { minLength, encoding, dataEncoding, filter });
  if ((await withOutput(flags.output, (sink) => pump(lines, sink))) === 0) process.exitCode = 1;
}
