import { CHUNK_SIZE, chunksOf, peek, pump, type Chunks } from '@app/bytes/chunks';
import { memorySource, readBytes, type ByteSource } from '@app/bytes/source';
import type { EncodingName } from '@app/encodings/catalogue';
import { usageError } from '@app/errors';
import { dataEncodingOf } from '@app/search/data-encoding';
import type { ByteOrder, NumberType } from '@app/search/find/number';
import { planFind } from '@app/search/find/plan';
import { assertQuery, type FindQuery, type FindRequest } from '@app/search/find/query';
import { openInput, spool, type Input } from '../input';
import { withOutput } from '../output';
import { MatchLines } from './match-lines';

export interface FindFlags {
  hex?: string;
  text?: string;
  regex?: string;
  number?: string;
  encoding?: EncodingName | 'any';
  ignoreCase?: true;
  type: NumberType;
  byteOrder: ByteOrder;
  count?: true;
  output?: string;
}

export async function runFind(path: string | undefined, flags: FindFlags): Promise<void> {
  const query = queryOf(flags);
  assertQuery(query);
  const { sample, chunks } = await open(openInput(path), 'encoding' in query ? CHUNK_SIZE : 0);
  const plan = await planFind(await requestFor(query, flags, sample), await readBytes(sample, 0, 4));

  const matchLines = new MatchLines();
  let count = 0;
  async function* report(): AsyncGenerator<Uint8Array> {
    for await (const batch of plan.scan(chunks, 0)) {
      count += batch.count;
      if (batch.count > 0 && !flags.count) yield* matchLines.of(batch);
    }
    if (flags.count) yield Buffer.from(`${count}\n`);
  }
  // While an -o file is unfinished, Ctrl+C waits for the event loop, which a runaway expression never reaches.
  const lines = query.kind === 'regex' && flags.output ? chunksOf(await spool(report())) : report();
  await withOutput(flags.output, (sink) => pump(lines, sink));
  if (count === 0) process.exitCode = 1;
}

function queryOf({
  hex,
  text,
  regex,
  number,
  encoding = 'utf-8',
  type,
  byteOrder,
  ...flags
}: FindFlags): FindQuery {
  const ignoreCase = flags.ignoreCase ?? false;
  if (hex !== undefined) return { kind: 'hex', pattern: hex };
  if (number !== undefined) return { kind: 'number', pattern: number, type, byteOrder };
  if (text !== undefined) return { kind: 'text', pattern: text, encoding, ignoreCase };
  if (regex === undefined) throw usageError('Say what to find, with --hex, --text, --regex or --number.');
  if (encoding === 'any')
    throw usageError(
      'A regular expression reads the text in one encoding. Name it, or leave --encoding out.',
    );
  return { kind: 'regex', pattern: regex, encoding, ignoreCase };
}

/** A stream is searched as it arrives, so only its first `sampleSize` bytes can show its encoding. */
async function open(input: Input, sampleSize: number): Promise<{ sample: ByteSource; chunks: Chunks }> {
  if (input.file?.size) {
    const source = await input.source();
    return { sample: source, chunks: chunksOf(source) };
  }
  const { head, whole } = await peek(input.chunks(), sampleSize);
  return { sample: memorySource(head), chunks: whole };
}

async function requestFor(query: FindQuery, flags: FindFlags, sample: ByteSource): Promise<FindRequest> {
  if (!('encoding' in query)) return { query, dataEncoding: null };
  const { detected, throughout } = await dataEncodingOf(sample);
  return {
    query: flags.encoding || !detected ? query : { ...query, encoding: detected },
    dataEncoding: throughout,
  };
}
