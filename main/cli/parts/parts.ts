import { CHUNK_SIZE } from '@app/bytes/chunks';
import { outermost, walk, type Placed } from '@app/parts/walk';
import { stepsTo } from '@app/steps/parts/recipe';
import { formatRecipe } from '@app/steps/recipe';
import { visibleText } from '@app/visible-text';
import { openInput, spool } from '../input';
import { jsonLine } from '../json';
import { withOutput, writeText } from '../output';
import { note } from '../terminal';

export interface PartsFlags {
  json?: boolean;
  output?: string;
}

export async function runParts(path: string | undefined, { json, output }: PartsFlags): Promise<void> {
  const source = await openInput(path).source();
  const top = await outermost(source);
  const onNote = (name: string, message: string): void => note(`${visibleText(name)}: ${message}`);
  const width = String(source.size).length;
  let count = 0;
  await withOutput(output, async (sink) => {
    let lines = '';
    try {
      for await (const placed of top ? walk(top, { spool, onNote }) : []) {
        count++;
        lines += json ? asJson(placed) : asLine(placed, width);
        if (lines.length < CHUNK_SIZE) continue;
        await writeText(sink, lines);
        lines = '';
      }
    } finally {
      await writeText(sink, lines);
    }
  });
  if (count === 0) note('No parts were found.');
}

function asJson({ name, offset, length, part: { kind, summary }, addresses }: Placed): string {
  return jsonLine({ name, kind, offset, length, summary, recipe: formatRecipe(stepsTo(addresses)) });
}

function asLine({ name, offset, length, part: { kind, summary } }: Placed, width: number): string {
  const place = [offset, length].map((number) => String(number).padStart(width));
  return `${visibleText([...place, kind.padEnd(10), name, summary].join('  ').trimEnd())}\n`;
}
