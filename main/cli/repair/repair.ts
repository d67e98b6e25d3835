import { chunksOf, pump, type ByteSink } from '@app/bytes/chunks';
import type { ByteSource } from '@app/bytes/source';
import { diagnose, forceRepair, type Diagnosis } from '@app/diagnose/garbled-text/choose-repair';
import { diagnoseBinary, type BinaryDamage } from '@app/diagnose/damaged-binary';
import { formatChain, parseChain, type Chain } from '@app/garbling/chain';
import { findLostCharacters } from '@app/diagnose/garbled-text/lost-characters';
import { streamThrough } from '@app/diagnose/stream-through';
import { readingSteps, subjectOf } from '@app/diagnose/garbled-text/surveyed-text';
import { labelOf, type EncodingName } from '@app/encodings/catalogue';
import { confirmedEncoding } from '@app/encodings/confirm';
import { resolveEncoding } from '@app/encodings/names';
import { dataError } from '@app/errors';
import { describeConfidence } from '@app/numbers';
import type { Recipe } from '@app/steps/catalogue';
import { formatRecipe, makeStep, parseRecipe } from '@app/steps/recipe';
import { runRecipe } from '@app/steps/run';
import { openInput, spool } from '../input';
import { jsonLine } from '../json';
import { withOutput, writeText } from '../output';
import { note } from '../terminal';
import { writeJsonLines, writeJsonReport } from './json';

export interface RepairFlags {
  from?: string;
  lines?: boolean;
  chain?: string;
  json?: boolean;
  output?: string;
}

export async function runRepair(path: string | undefined, flags: RepairFlags): Promise<void> {
  const from = flags.from === undefined ? null : resolveEncoding(flags.from);
  const chain = flags.chain === undefined ? null : parseChain(flags.chain);
  const source = await openInput(path).source();
  const damage = flags.lines || chain ? null : await diagnoseBinary(source);
  if (damage) return withOutput(flags.output, (sink) => restoreBinary(source, damage, flags, sink));
  const encoding = from ?? (await detected(source));
  await withOutput(flags.output, (sink) => repairText(source, encoding, chain, flags, sink));
}

async function detected(source: ByteSource): Promise<EncodingName> {
  const { encoding, ambiguous, candidates } = await confirmedEncoding(source);
  if (encoding === null) throw dataError('This is binary data, not text. To repair it as text, give --from.');
  const doubt = ambiguous ? `, though it may be ${labelOf(candidates[1]!.encoding)}` : '';
  if (encoding !== 'utf-8' && encoding !== 'ascii')
    note(`Reading the input as ${labelOf(encoding)}${doubt}.`);
  return encoding;
}

async function restoreBinary(
  source: ByteSource,
  { description, recipe }: BinaryDamage,
  { json }: RepairFlags,
  sink: ByteSink,
): Promise<void> {
  if (!recipe) throw dataError(description);
  if (json) {
    const report = {
      encoding: null,
      changed: true,
      summary: description,
      recipe: formatRecipe(recipe),
      text: null,
    };
    return writeText(sink, jsonLine(report));
  }
  await pump(streamThrough(recipe, chunksOf(source)), sink);
  note(`${description}\nRecipe: ${formatRecipe(recipe)}`);
}

async function repairText(
  source: ByteSource,
  encoding: EncodingName,
  chain: Chain | null,
  { lines, json }: RepairFlags,
  sink: ByteSink,
): Promise<void> {
  const subject = await subjectOf(source, encoding);
  const asItStands = readingSteps(subject);
  if (lines && json) return writeJsonLines(streamThrough(asItStands, chunksOf(source)), sink);

  let diagnosis: Diagnosis = { best: null, others: [] };
  if (chain) diagnosis.best = await forceRepair(source, encoding, chain);
  else if (!lines) diagnosis = await diagnose(subject);
  const unrepaired: Recipe = lines ? [...asItStands, makeStep('repair-lines')] : asItStands;
  const recipe = diagnosis.best ? parseRecipe(diagnosis.best.recipe) : unrepaired;
  const lost = (await findLostCharacters(subject, 0))?.message ?? null;
  const { output, stages } = runRecipe(recipe, chunksOf(source), { spool });
  if (json) return writeJsonReport({ encoding, recipe, lost, ...diagnosis }, output, sink);

  await pump(output, sink);
  explain(diagnosis);
  for (const { message } of stages.flatMap(({ notes }, index) =>
    recipe[index]!.name === 'decode' ? [] : notes,
  ))
    note(message);
  if (lost) note(lost);
}

function explain({ best, others }: Diagnosis): void {
  if (!best) return;
  note(
    best.confidence === null ? best.summary : `${best.summary} (${describeConfidence(best.confidence)} sure)`,
  );
  note(`${best.cause} ${best.prevention}\nRecipe: ${best.recipe}`);
  for (const { summary, confidence, chains } of others.filter(({ confidence }) => confidence! >= 0.01)) {
    note(`Or (${describeConfidence(confidence!)}): ${summary} Try --chain ${formatChain(chains[0]!)}`);
  }
}
