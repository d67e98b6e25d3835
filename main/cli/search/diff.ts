import { readBytes, type ByteRange, type ByteSource } from '@app/bytes/source';
import { usageError } from '@app/errors';
import { hexBytes } from '@app/numbers';
import { compare } from '@app/search/compare';
import { openInput } from '../input';
import { withOutput, writeText } from '../output';
import { note } from '../terminal';

const SHOWN_BYTES = 8;

export async function runDiff(pathA: string, pathB: string, output: string | undefined): Promise<void> {
  if (pathA === '-' && pathB === '-') throw usageError('Only one of the two can be standard input.');
  const [inputA, inputB] = [openInput(pathA), openInput(pathB)];
  const [a, b] = [await inputA.source(), await inputB.source()];
  const { sameText, differences } = await compare(a, b);
  if (sameText) note(sameText);
  await withOutput(output, async (sink) => {
    for await (const difference of differences) {
      process.exitCode = 1;
      const ranges = [difference.a, difference.b].flatMap(({ offset, length }) => [offset, length]);
      await writeText(
        sink,
        `${ranges.join('\t')}\t${await shown(a, difference.a)} -> ${await shown(b, difference.b)}\n`,
      );
    }
  });
}

async function shown(source: ByteSource, { offset, length }: ByteRange): Promise<string> {
  if (length === 0) return 'nothing';
  return (
    hexBytes(await readBytes(source, offset, Math.min(length, SHOWN_BYTES))) +
    (length > SHOWN_BYTES ? ' ...' : '')
  );
}
