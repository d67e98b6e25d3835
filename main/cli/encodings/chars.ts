import { chunksOf, piecesOf, type Chunks } from '@app/bytes/chunks';
import { impliesBom, type EncodingName } from '@app/encodings/catalogue';
import { CharacterStream } from '@app/encodings/character-stream';
import { settleSource } from '@app/encodings/convert/settle';
import { ESCAPE, INVALID, TRUNCATED } from '@app/encodings/marks';
import { countOf, hexBytes, KIB } from '@app/numbers';
import type { ReadingFlags } from '.';
import { openInput, type Input } from '../input';
import { withOutput, writeText } from '../output';
import { note } from '../terminal';
import { describeText } from './code-line';
import { describeDetected, withAdvice } from './reading';

/** A byte becomes a line of some fifty. */
const PIECE_SIZE = 4 * KIB;
const MAX_REMEMBERED = 20_000;

const MARKS: Record<number, string> = {
  [INVALID]: '-\t\ufffd\tinvalid sequence',
  [TRUNCATED]: '-\t\ufffd\tinvalid: a character cut short',
  [ESCAPE]: '-\t-\tescape sequence',
};

export async function runChars(path: string | undefined, flags: ReadingFlags): Promise<void> {
  const { chunks, encoding } = await open(openInput(path), flags.from);
  const descriptions = new Map<number, string>();
  const describe = (code: number): string => {
    if (descriptions.size > MAX_REMEMBERED) descriptions.clear();
    if (!descriptions.has(code))
      descriptions.set(code, MARKS[code] ?? describeText(String.fromCodePoint(code)));
    return descriptions.get(code)!;
  };

  let lines = '';
  let faults = 0;
  const stream = new CharacterStream(encoding, ({ code, mark }, bytes, at, length, offset) => {
    const start = `${offset}\t${hexBytes(bytes.subarray(at, at + length))}\t`;
    const isBom = code === ESCAPE && impliesBom(encoding);
    lines += `${start}${describe(isBom ? 0xfeff : code)}\n${mark ? `${start}${describe(mark)}\n` : ''}`;
    if (code === INVALID || code === TRUNCATED) faults++;
  });
  await withOutput(flags.output, async (sink) => {
    for await (const chunk of chunks) {
      for (const piece of piecesOf(chunk, PIECE_SIZE)) {
        stream.write(piece);
        await writeText(sink, lines);
        lines = '';
      }
    }
    stream.end();
    await writeText(sink, lines);
  });
  if (faults > 0) note(`${countOf(faults, 'sequence is', 'sequences are')} not valid ${encoding}.`);
}

async function open(input: Input, from?: EncodingName): Promise<{ chunks: Chunks; encoding: EncodingName }> {
  if (from) return { chunks: input.chunks(), encoding: from };
  const source = await input.source();
  const settled = await withAdvice(settleSource(source, null, false));
  note(describeDetected(settled));
  return { chunks: chunksOf(source), encoding: settled.encoding };
}
