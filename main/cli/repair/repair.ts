import { chunksOf, pump, type ByteSink } from '@app/bytes/chunks';
import type { ByteSource } from '@app/bytes/source';
import type { Diagnosis, Repair } from '@app/diagnose/garbled-text/choose-repair';
import { diagnoseBinary, type BinaryDamage } from '@app/diagnose/damaged-binary';
import { formatChain, parseChain, type Chain } from '@app/garbling/chain';
import { findLostCharacters } from '@app/diagnose/garbled-text/lost-characters';
import { diagnoseAnyText, diagnoseDocument, forceInDocument } from '@app/diagnose/documents/document-repair';
import { dumpWithBlobs } from '@app/diagnose/documents/examined-document';
import { ENCODING_DETECTORS } from '@app/diagnose/detectors';
import { explain } from '@app/diagnose/inspect';
import { streamThrough } from '@app/diagnose/stream-through';
import {
  readingSteps,
  surveyAfter,
  surveyText,
  type SurveyedText,
} from '@app/diagnose/garbled-text/surveyed-text';
import { labelOf } from '@app/encodings/catalogue';
import { resolveEncoding } from '@app/encodings/names';
import { dataError } from '@app/errors';
import { describeConfidence } from '@app/numbers';
import type { TextDocument } from '@app/parts/text/document';
import type { Recipe } from '@app/steps/catalogue';
import { formatRecipe, joinRecipes, makeStep, parseRecipe } from '@app/steps/recipe';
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
  const dump = flags.lines || (from ?? 'utf-8') !== 'utf-8' ? null : await dumpWithBlobs(source);
  if (dump) return withOutput(flags.output, (sink) => repairDump(dump, chain, flags, sink));
  const damage = flags.lines || chain ? null : await diagnoseBinary(source);
  if (damage) return withOutput(flags.output, (sink) => restoreBinary(source, damage, flags, sink));
  const text = from ? { surveyed: await surveyText(source, from), reading: null } : await readable(source);
  await withOutput(flags.output, (sink) => repairText(text, chain, flags, sink));
}

/** `reading` is what it took to get the text from the input, where no one encoding could read that. */
interface Readable {
  surveyed: SurveyedText;
  reading: { message: string; recipe: Recipe } | null;
}

async function readable(source: ByteSource): Promise<Readable> {
  const { verdict, scan, explanations } = await explain(
    source,
    { listFrom: source.size },
    ENCODING_DETECTORS,
  );
  const { fix, message = '' } = explanations[0] ?? {};
  if (fix && fix.safety !== 'lossy') {
    const decoded = await spool(streamThrough(fix.recipe, chunksOf(source)));
    return { surveyed: await surveyText(decoded, 'utf-8'), reading: { message, recipe: fix.recipe } };
  }
  const { encoding, ambiguous, candidates } = verdict;
  if (encoding === null) throw dataError('This is binary data, not text. To repair it as text, give --from.');
  const doubt = ambiguous && candidates[1] ? `, though it may be ${labelOf(candidates[1].encoding)}` : '';
  if (encoding !== 'utf-8' && encoding !== 'ascii')
    note(`Reading the input as ${labelOf(encoding)}${doubt}.`);
  const surveyed = scan?.encoding === encoding ? surveyAfter(scan, source) : surveyText(source, encoding);
  return { surveyed: await surveyed, reading: null };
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

/** Its blobs are not text, so it is never decoded, and a JSON report cannot hold it. */
async function repairDump(
  dump: TextDocument,
  chain: Chain | null,
  { json }: RepairFlags,
  sink: ByteSink,
): Promise<void> {
  const { source, encoding } = dump;
  if (encoding !== 'utf-8') {
    throw dataError(
      `This dump has raw blobs inside ${labelOf(encoding)} text. Writing it as UTF-8 would destroy them.`,
    );
  }
  const diagnosis = chain
    ? { best: await forceInDocument(dump, chain, 'bytes'), others: [] }
    : await diagnoseDocument(dump, null);
  const { best } = diagnosis;
  if (json) {
    const { summary = null, confidence = null, recipe = '', chains = [] } = best ?? {};
    const report = {
      encoding,
      changed: best !== null,
      chains: chains.map(formatChain),
      summary,
      confidence,
      recipe,
    };
    return writeText(sink, jsonLine({ ...report, text: null }));
  }
  const { output, stages } = runRecipe(parseRecipe(best?.recipe ?? ''), chunksOf(source), { spool, source });
  await pump(output, sink);
  describe(diagnosis);
  for (const { message } of stages.flatMap(({ notes }) => notes)) note(message);
}

async function repairText(
  { surveyed, reading }: Readable,
  chain: Chain | null,
  { lines, json }: RepairFlags,
  sink: ByteSink,
): Promise<void> {
  const { source, encoding } = surveyed;
  const asItStands = readingSteps(surveyed);
  if (lines && json) return writeJsonLines(streamThrough(asItStands, chunksOf(source)), sink);

  let diagnosis: Diagnosis = lines ? { best: null, others: [] } : await diagnoseAnyText(surveyed, chain);
  const unrepaired: Recipe = lines ? [...asItStands, makeStep('repair-lines')] : asItStands;
  const recipe = diagnosis.best ? parseRecipe(diagnosis.best.recipe) : unrepaired;
  const lost = (await findLostCharacters(surveyed, 0))?.message ?? null;
  const { output, stages } = runRecipe(recipe, chunksOf(source), { spool, source });
  const fromInput = (steps: Recipe): Recipe => joinRecipes(reading?.recipe ?? [], steps);
  const onInput = (repair: Repair): Repair => ({
    ...repair,
    recipe: formatRecipe(fromInput(parseRecipe(repair.recipe))),
  });
  diagnosis = {
    ...diagnosis,
    best: diagnosis.best && onInput(diagnosis.best),
    others: diagnosis.others.map(onInput),
  };
  if (json) {
    const report = {
      encoding,
      recipe: fromInput(recipe),
      reading: reading?.message ?? null,
      lost,
      ...diagnosis,
    };
    return writeJsonReport(report, output, sink);
  }

  await pump(output, sink);
  if (reading)
    note(diagnosis.best ? reading.message : `${reading.message}\nRecipe: ${formatRecipe(reading.recipe)}`);
  describe(diagnosis);
  for (const { message } of stages.flatMap(({ notes }, index) =>
    recipe[index]!.name === 'decode' ? [] : notes,
  ))
    note(message);
  if (lost) note(lost);
}

function describe({ best, others, left }: Diagnosis): void {
  if (best) describeRepair(best, others);
  if (left) note(left.message);
}

function describeRepair(best: Repair, others: Repair[]): void {
  note(
    best.confidence === null ? best.summary : `${best.summary} (${describeConfidence(best.confidence)} sure)`,
  );
  note(`${best.cause} ${best.prevention}\nRecipe: ${best.recipe}`);
  for (const { summary, confidence, chains } of others.filter(({ confidence }) => confidence! >= 0.01)) {
    note(`Or (${describeConfidence(confidence!)}): ${summary} Try --chain ${formatChain(chains[0]!)}`);
  }
}
