import type { ByteSink, Chunks } from '@app/bytes/chunks';
import type { Diagnosis, Repair } from '@app/diagnose/garbled-text/choose-repair';
import { formatChain, type Chain } from '@app/garbling/chain';
import { repairLine } from '@app/garbling/line/repair-line';
import { segmentBlocks, segmentsOf } from '@app/garbling/line-segments';
import { USUAL_SUSPECTS } from '@app/garbling/likely-mistakes';
import type { EncodingName } from '@app/encodings/catalogue';
import type { Recipe } from '@app/steps/catalogue';
import { formatRecipe } from '@app/steps/recipe';
import { jsonEscaped, toJson, writeJsonWithText } from '../json';
import { writeText } from '../output';

interface Report extends Diagnosis {
  encoding: EncodingName;
  recipe: Recipe;
  /** Why no one encoding could read the file. */
  reading: string | null;
  lost: string | null;
}

export async function writeJsonReport(report: Report, text: Chunks, sink: ByteSink): Promise<void> {
  const { encoding, recipe, reading, lost, best, others, left } = report;
  const fields = {
    encoding,
    changed: best !== null || reading !== null,
    ...(best
      ? fieldsOf(best)
      : { chains: [], summary: reading, confidence: null, recipe: formatRecipe(recipe) }),
    cause: best?.cause ?? null,
    prevention: best?.prevention ?? null,
    guessed: best?.guessed ?? false,
    lost,
    left: left?.message ?? null,
    alternatives: others.map((other) => ({
      ...fieldsOf(other),
      preview: other.samples[0]?.after.map(({ text }) => text).join('') ?? '',
    })),
  };
  await writeJsonWithText(fields, text, sink);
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
    for (const { line, lineEnd } of segmentsOf(block)) {
      const repair = repairLine(line, USUAL_SUSPECTS);
      if (!open) output += `{"line":${++number},"text":"`;
      open ??= { chains: [], guessed: false };
      for (const { chain, guess } of repair?.edits ?? []) {
        if (!open.chains.some((known) => formatChain(known) === formatChain(chain))) open.chains.push(chain);
        open.guessed ||= guess !== null;
      }
      output += jsonEscaped(repair?.text ?? line) + (lineEnd ? closing(open) : '');
      if (lineEnd) open = null;
    }
    await writeText(sink, output);
  }
  if (open) await writeText(sink, closing(open));
}
