import { chunksOf, peek, pump, type ByteSink, type Chunks } from '@app/bytes/chunks';
import type { EncodingName } from '@app/encodings/catalogue';
import { requestForAppending, type Destination } from '@app/encodings/convert';
import { convert } from '@app/encodings/convert/converter';
import { describeLosses } from '@app/encodings/convert/losses';
import type { Conversion, ConvertRequest } from '@app/encodings/convert/request';
import {
  bomWarning,
  checkRequest,
  chooseTarget,
  settleSource,
  type Text,
} from '@app/encodings/convert/settle';
import { usageError } from '@app/errors';
import { descriptorSink } from '../../files/descriptor-sink';
import { fileSource } from '../../files/open-file';
import { openInput, type Input } from '../input';
import { withOutput } from '../output';
import { note } from '../terminal';
import { forEachFile, naming } from './each-file';
import { describeDetected, withAdvice } from './reading';

const STDIN = 0;

export interface ConvertFlags extends Omit<ConvertRequest, 'from'> {
  from?: EncodingName;
  append?: boolean;
  inPlace?: boolean;
  output?: string;
}

export async function runConvert(files: string[], flags: ConvertFlags): Promise<void> {
  const { from = null, to, bom, eol, onError, output = '-' } = flags;
  const request = { from, to, bom, eol, onError };
  const paths = files.length > 0 ? files : ['-'];
  checkRequest(request);
  if (flags.inPlace) return convertInPlace(paths, request);
  if (flags.append && output === '-')
    throw usageError('--append needs a file to append to: give it with -o.');

  const inputs = paths.map((path) => openInput(path));
  if (output === '-') return withOutput(output, (sink) => convertJoined(inputs, request, sink, {}));
  const { withDestination } = await import('../../files/convert-destination');
  const sources = inputs.map(({ file }) => file ?? { fd: STDIN });
  await withDestination(
    output,
    flags.append ? 'append' : 'replace',
    sources,
    ({ target, replacesSource, appendsTo }) =>
      convertJoined(inputs, request, descriptorSink(target), {
        replacesSource,
        appendsTo: appendsTo ? fileSource(appendsTo) : undefined,
      }),
  );
}

async function convertInPlace(paths: string[], request: ConvertRequest): Promise<void> {
  if (paths.includes('-')) throw usageError('--in-place needs files: standard input cannot be replaced.');
  const { withDestination } = await import('../../files/convert-destination');
  const { convertInto } = await import('../../files/convert');
  await forEachFile(paths, async (input) => {
    if (!input.file) throw usageError(`--in-place needs files: ${input.name} is a stream.`);
    const source = await input.source();
    const result = await withDestination(input.name, 'replace', [input.file], (destination) =>
      withAdvice(convertInto(source, request, destination)),
    );
    const { conversion, losses, warning } = result;
    const summary = `Converted from ${conversion.from}${result.source.detected ? ' (detected)' : ''} to ${conversion.to}.`;
    for (const line of [warning, summary, ...describeLosses(losses, conversion)])
      if (line) note(`${input.name}: ${line}`);
  });
}

/** The inputs one after another, as one text in one encoding. */
async function convertJoined(
  inputs: Input[],
  asked: ConvertRequest,
  sink: ByteSink,
  destination: Destination,
): Promise<void> {
  const request = await requestForAppending(asked, destination.appendsTo);
  const nameOf = (index: number): string | null => (inputs.length > 1 ? inputs[index]!.name : null);
  const tell = (index: number, message: string): void =>
    note(inputs.length > 1 ? `${nameOf(index)}: ${message}` : message);

  // With nothing to decide, one pass is enough, and a stream need not be stored.
  const texts: Text[] = [];
  if (request.from === null || request.to.length > 1) {
    for (const [index, input] of inputs.entries()) {
      const source = await input.source();
      const settled = await naming(nameOf(index), () =>
        withAdvice(settleSource(source, request.from, destination.replacesSource ?? false)),
      );
      if (settled.detected) tell(index, describeDetected(settled));
      texts.push({ source, from: settled.encoding });
    }
  }
  const to = await chooseTarget(texts, request.to);
  if (asked.to.length > 1) note(`Writing ${to}.`);

  for (const [index, input] of inputs.entries()) {
    const text = texts[index];
    const conversion = {
      ...request,
      from: text?.from ?? request.from!,
      to,
      bom: index === 0 ? request.bom : 'strip',
    };
    const chunks = text ? chunksOf(text.source) : input.chunks();
    await naming(nameOf(index), () =>
      convertOne(chunks, conversion, sink, (message) => tell(index, message)),
    );
  }
}

async function convertOne(
  chunks: Chunks,
  conversion: Conversion,
  sink: ByteSink,
  tell: (message: string) => void,
): Promise<void> {
  const { head, whole } = await peek(chunks, 3);
  const warning = bomWarning(head, conversion.from);
  if (warning) tell(warning);
  const { output, losses } = convert(whole, conversion);
  await withAdvice(pump(output, sink));
  describeLosses(losses, conversion).forEach(tell);
}
