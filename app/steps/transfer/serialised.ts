import type { Chunks } from '../../bytes/chunks';
import { Feed } from '../../compression/feed';
import { dataError, type HexplainError } from '../../errors';
import { Cursor, Fault } from '../../formats/serialised/cursor';
import { SERIALISED_FORMATS, type SerialisedFormat } from '../../formats/serialised/formats';
import { jsonOf, type Value } from '../../formats/serialised/json';
import { countOf, describeOffset, describeSize, KIB, MIB } from '../../numbers';
import type { StepContext, StepRunner } from '../step-runner';

/** One value is held whole. Any number may follow each other. */
const MAX_VALUE_SIZE = 64 * MIB;

export function toJson(id: SerialisedFormat['id']): StepRunner {
  const format = SERIALISED_FORMATS.find((each) => each.id === id)!;
  return { run: (input, _, { note }) => inChunks(piecesOfJson(input, format, note)) };
}

async function* piecesOfJson(
  input: Chunks,
  format: SerialisedFormat,
  note: StepContext['note'],
): AsyncGenerator<string> {
  const feed = new Feed(input);
  const hasMore = async (): Promise<boolean> => (await feed.look()).length > 0;
  try {
    if (!(await hasMore())) throw dataError(`Not ${format.name} data: the input is empty.`, 0);
    const first = await readValue(feed, format);
    if (!(await hasMore())) {
      yield* jsonOf(first);
      return yield '\n';
    }
    let count = 1;
    yield '[\n  ';
    yield* jsonOf(first, '  ');
    for (; await hasMore(); count++) {
      yield ',\n  ';
      yield* jsonOf(await readValue(feed, format), '  ');
    }
    yield '\n]\n';
    note({ kind: 'info', message: `Made one list of ${countOf(count, 'value')} that follow each other.` });
  } finally {
    await feed.close();
  }
}

/** Reads again with more input until the value ends. */
async function readValue(feed: Feed, { name, read, isOpenEnded }: SerialisedFormat): Promise<Value> {
  for (let wanted = isOpenEnded ? MAX_VALUE_SIZE + 1 : 1; ;) {
    const bytes = await feed.look(wanted);
    const cursor = new Cursor(bytes.subarray(0, MAX_VALUE_SIZE));
    const isTooLong = bytes.length > MAX_VALUE_SIZE;
    try {
      if (!(isOpenEnded && isTooLong)) {
        const value = read(cursor);
        feed.consume(cursor.at);
        return value;
      }
    } catch (error) {
      if (!(error instanceof Fault)) throw error;
      if (error.kind !== 'cut' || (bytes.length < wanted && !isTooLong))
        throw errorFor(error, name, feed.offset);
    }
    if (isTooLong)
      throw errorFor(
        new Fault('limit', 0, `one value is over ${describeSize(MAX_VALUE_SIZE)}`),
        name,
        feed.offset,
      );
    wanted = Math.min(4 * bytes.length, MAX_VALUE_SIZE + 1);
  }
}

function errorFor({ kind, at, reason }: Fault, name: string, start: number): HexplainError {
  const place = describeOffset(start + at);
  const messages = {
    cut: `The ${name} data is cut short at ${place}.`,
    invalid: `Not ${name} data: ${reason}, at ${place}.`,
    limit: `The ${name} data is past a limit: ${reason}, at ${place}.`,
  };
  return dataError(messages[kind], start + at);
}

async function* inChunks(pieces: AsyncIterable<string>): AsyncGenerator<Uint8Array> {
  let text = '';
  for await (const piece of pieces) {
    if ((text += piece).length < 64 * KIB) continue;
    yield Buffer.from(text);
    text = '';
  }
  yield Buffer.from(text);
}
