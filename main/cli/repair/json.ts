import type { ByteSink, Chunks } from '@app/bytes/chunks';
import { asBuffer } from '@app/bytes/views';
import type { Diagnosis, Repair } from '@app/diagnose/garbled-text/choose-repair';
import { formatChain, type Chain } from '@app/garbling/chain';
import { repairLine } from '@app/garbling/line/repair-line';
import { segmentBlocks, segmentEnd, splitLineEnd } from '@app/garbling/line-segments';
import { USUAL_SUSPECTS } from '@app/garbling/likely-mistakes';
import type { EncodingName } from '@app/encodings/catalogue';
import type { Recipe } from '@app/steps/catalogue';
import { formatRecipe } from '@app/steps/recipe';
import { toJson } from '../json';
import { writeText } from '../output';

interface Report extends Diagnosis {
  encoding: EncodingName;
  recipe: Recipe;
  lost: string | null;
}

const escaped = (text: string): string => toJson(text).slice(1, -1);

/** One object. Its `text` comes last and is streamed, since it can be of any size. */
export async function writeJsonReport(report: Report, text: Chunks, sink: ByteSink): Promise<void> {
  const { encoding, recipe, lost, best, others } = report;
  const fields = {
    encoding,
    changed: best !== null,
    ...(best
      ? fieldsOf(best)
      : { chains: [], summary: null, confidence: null, recipe: formatRecipe(recipe) }),
    cause: best?.cause ?? null,
    prevention: best?.prevention ?? null,
    guessed: best?.guessed ?? false,
    lost,
    alternatives: others.map((other) => ({
      ...fieldsOf(other),
      preview: other.samples[0]?.after.map(({ text }) => text).join('') ?? '',
    })),
  };
  await writeText(sink, `${toJson(fields).slice(0, -1)},"text":"`);
  for await (const piece of text) await writeText(sink, escaped(asBuffer(piece).toString()));
  await writeText(sink, '"}\n');
}

function fieldsOf({ chains, summary, confidence, recipe }: Repair): object {
  return { chains: chains.map(formatChain), summary, confidence, recipe };
}

/** An object for each line. A long line is streamed a segment at a time, so its `text` comes first. */
export async function writeJsonLines(text: Chunks, sink: ByteSink): Promise<void> {
  let open: { chains: Chain[]; guessed: boolean } | null = null;
  let number = 0;
  const closing = ({ chains, guessed }: NonNullable<typeof open>): string =>
    `",${toJson({ changed: chains.length > 0, chains: chains.map(formatChain), guessed }).slice(1)}\n`;
  for await (const block of segmentBlocks(text)) {
    let output = '';
    for (let start = 0, end; start < block.length; start = end) {
      end = segmentEnd(block, start);
      const [line, lineEnd] = splitLineEnd(block.toString('utf8', start, end));
      const repair = repairLine(line, USUAL_SUSPECTS);
      if (!open) output += `{"line":${++number},"text":"`;
      open ??= { chains: [], guessed: false };
      for (const { chain, guessed } of repair?.edits ?? []) {
        if (!open.chains.some((known) => formatChain(known) === formatChain(chain))) open.chains.push(chain);
        open.guessed ||= guessed;
      }
      output += escaped(repair?.text ?? line) + (lineEnd ? closing(open) : '');
      if (lineEnd) open = null;
    }
    await writeText(sink, output);
  }
  if (open) await writeText(sink, closing(open));
}
