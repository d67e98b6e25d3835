import type { ByteRange } from '@app/bytes/source';
import { usageError } from '@app/errors';
import { hexBytes } from '@app/numbers';
import { compare } from '@app/search/compare';
import { Pages } from '@app/search/compare/pages';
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
  const [pagesA, pagesB] = [new Pages(a), new Pages(b)];
  await withOutput(output, async (sink) => {
    for await (const batch of differences) {
      process.exitCode = 1;
      let lines = '';
      for (const { a, b } of batch) {
        const bytes = `${await shown(pagesA, a)} -> ${await shown(pagesB, b)}`;
        lines += `${a.offset}\t${a.length}\t${b.offset}\t${b.length}\t${bytes}\n`;
      }
      await writeText(sink, lines);
    }
  });
}

async function shown(pages: Pages, { offset, length }: ByteRange): Promise<string> {
  if (length === 0) return 'nothing';
  const count = Math.min(length, SHOWN_BYTES);
  return hexBytes((await pages.read(offset, count)).subarray(0, count)) + (length > count ? ' ...' : '');
}
