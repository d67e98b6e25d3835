import { chunksOf } from '../../bytes/chunks';
import { asLatin1 } from '../../bytes/views';
import { ENCODINGS, unitSizeOf } from '../../encodings/catalogue';
import { formatChain, formatMistake, type Chain } from '../../garbling/chain';
import { isUtf16 } from '../../garbling/undo-chain';
import { KIB } from '../../numbers';
import { formatRules, type Rule } from '../../parts/repair/rules';
import type { TextDocument } from '../../parts/text/document';
import { documentOf } from '../../parts/text/recognise';
import type { Recipe } from '../../steps/catalogue';
import { formatRecipe, makeStep } from '../../steps/recipe';
import { SURE } from '../explanation';
import type { Diagnosis, Repair } from '../garbled-text/choose-repair';
import type { SurveyedText } from '../garbled-text/surveyed-text';
import { columnsOf, hasGarbledColumn, MIN_VALUES_IN_COLUMN, type Columns } from './columns';

export interface DocumentDiagnosis extends Diagnosis {
  /** What `best` does to each column. */
  rules: Rule[];
}

/** A dump with raw blobs cannot be read as text. */
type Gives = 'text' | 'bytes';

const SOUND: DocumentDiagnosis = { best: null, others: [], rules: [] };
/** A larger document without escapes has lines enough to show garbling, so if they look sound it is. */
const MAX_SIZE_FOR_SECOND_LOOK = 256 * KIB;
/** Strings this small are made several times as fast. */
const STRING_SIZE = 120 * KIB;

/** The judge is loaded only for text outside ASCII. */
const judging = (): Promise<typeof import('../garbled-text/choose-repair')> =>
  import('../garbled-text/choose-repair');

/** By values in a document, and otherwise by lines. With a `chain`, the repair is the undoing of that. */
export async function diagnoseAnyText(surveyed: SurveyedText, chain: Chain | null): Promise<Diagnosis> {
  const { source, encoding, cesu8 } = surveyed;
  const found = cesu8 ? null : await documentOf(source, encoding);
  const text = found?.repairsValues ? found : null;
  const { diagnose, forceRepair } = await judging();
  if (!chain) return text ? diagnoseDocument(text, surveyed) : diagnose(surveyed);
  const best =
    (text && (await forceInDocument(text, chain, 'text'))) ?? (await forceRepair(source, encoding, chain));
  return { best, others: [] };
}

/** `asLines` is the survey of the document as it is spelled, or null where blobs would spoil that. */
export async function diagnoseDocument(
  text: TextDocument,
  asLines: SurveyedText | null,
): Promise<DocumentDiagnosis> {
  if (asLines && !(await hidesText(text))) {
    if (asLines.survey.lines.length === 0) return SOUND;
    const plain = await (await judging()).diagnose(asLines);
    if (plain.best && isAsGoodAsInPlace(plain.best, text)) return { ...plain, rules: [ruleOf(plain.best)] };
    if (text.source.size > MAX_SIZE_FOR_SECOND_LOOK) {
      if (!plain.best) return { ...SOUND, left: plain.left };
      if (await isScattered(plain.best, text)) {
        const asValues = (repair: Repair): Repair => inPlace(text, repair, [ruleOf(repair)], 'text');
        return {
          ...plain,
          best: asValues(plain.best),
          others: plain.others.map(asValues),
          rules: [ruleOf(plain.best)],
        };
      }
    }
  }
  const columns = await columnsOf(text);
  return columns ? diagnoseColumns(text, columns, asLines ? 'text' : 'bytes') : SOUND;
}

/** Null where undoing `chain` in the lines as they stand is as good. */
export async function forceInDocument(
  text: TextDocument,
  chain: Chain,
  gives: Gives,
): Promise<Repair | null> {
  const columns = text.holdsBytes || (await hidesText(text)) ? await columnsOf(text) : null;
  if (!columns) return null;
  const repair = await (await judging()).forceRepair((await columns.all.surveyed()).source, 'utf-8', chain);
  return inPlace(text, repair, [{ column: null, mistakes: chain, isPartial: repair.partial }], gives);
}

async function diagnoseColumns(
  text: TextDocument,
  { all, byName }: Columns,
  gives: Gives,
): Promise<DocumentDiagnosis> {
  const { diagnose } = await judging();
  const pooled = await diagnose(await all.surveyed());
  const found = new Map<string | null, Repair>();
  // What one value cannot prove, its column may: the others were garbled the same way.
  for (const [name, values] of pooled.best?.partial === false || byName.size < 2 ? [] : byName) {
    const surveyed = await values.surveyed();
    const { best } =
      name && surveyed.survey.lines.length >= MIN_VALUES_IN_COLUMN ? await diagnose(surveyed) : SOUND;
    if (best?.chains.length && isSure(best)) found.set(name, best);
  }
  if (pooled.best?.chains.length && (found.size === 0 || isSure(pooled.best))) found.set(null, pooled.best);
  const others = pooled.others.map((other) => inPlace(text, other, [ruleOf(other)], gives));
  const repairs = [...found.values()];
  // A column's own rule may mend what the pool left.
  const left = [...found.keys()].some((column) => column !== null) ? null : pooled.left;
  if (!repairs[0]) return { ...SOUND, others, left };

  const rules = [...found].map(([column, repair]) => ruleOf(repair, column));
  const { describeChain } = await import('../../garbling/describe-chain');
  const chains = [
    ...new Map(
      repairs.flatMap((repair) => repair.chains).map((chain) => [formatChain(chain), chain]),
    ).values(),
  ];
  const joined: Repair = {
    ...(found.get(null) ?? repairs[0]),
    chains,
    summary: repairs.length > 1 ? chains.map(describeChain).join(' ') : repairs[0].summary,
    partial: repairs.length > 1 || repairs[0].partial || !found.has(null),
    guessed: repairs.some(({ guessed }) => guessed),
    confidence: Math.min(...repairs.map(({ confidence }) => confidence!)),
    confidenceInChanges: Math.min(...repairs.map(({ confidenceInChanges }) => confidenceInChanges!)),
  };
  return { best: inPlace(text, joined, rules, gives), others, left, rules };
}

/** Whether garbled values lie here and there among sound ones, so that the columns would add nothing. */
async function isScattered(repair: Repair, text: TextDocument): Promise<boolean> {
  const { partial, chains } = repair;
  const showsInLines = chains.flat().every(({ written, read }) => !isUtf16(written) && !isUtf16(read));
  return partial && isSure(repair) && showsInLines && !(await hasGarbledColumn(text, chains));
}

const isSure = ({ confidenceInChanges }: Repair): boolean => confidenceInChanges! >= SURE;

function ruleOf({ chains, partial }: Repair, column: string | null = null): Rule {
  // A text of joined values cannot show that each one is UTF-16.
  const isWide = chains.flat().some(({ written, read }) => unitSizeOf(written) + unitSizeOf(read) > 2);
  if (!partial && !isWide) return { column, mistakes: chains[0]!, isPartial: false };
  return {
    column,
    mistakes: [...new Map(chains.flat().map((each) => [formatMistake(each), each])).values()],
    isPartial: true,
  };
}

function inPlace(text: TextDocument, repair: Repair, rules: Rule[], gives: Gives): Repair {
  const step = makeStep('repair-values', { rules: formatRules(rules) });
  const asText = gives === 'text' ? [makeStep('decode', { encoding: 'utf-8' })] : [];
  return { ...repair, recipe: formatRecipe([...stepsToUtf8(text), step, ...asText]) };
}

function stepsToUtf8(text: TextDocument): Recipe {
  const { encoding, start } = text;
  if (encoding === 'utf-8') return start > 0 ? [makeStep('slice', { offset: String(start) })] : [];
  const declare = isMarkup(text) ? [makeStep('declare', { encoding: 'utf-8' })] : [];
  return [makeStep('decode', { encoding }), ...declare, makeStep('encode', { encoding: 'utf-8' })];
}

const isMarkup = ({ format }: TextDocument): boolean => format === 'XML' || format === 'HTML';

/**
 * One chain throughout, of encodings in which an ASCII byte is never part of another character, gives the same
 * bytes as a repair of each value, many times faster.
 */
function isAsGoodAsInPlace({ partial, chains }: Repair, text: TextDocument): boolean {
  if (partial || text.holdsBytes || (isMarkup(text) && text.encoding !== 'utf-8')) return false;
  const encodings = chains.flat().flatMap(({ written, read }) => [ENCODINGS[written], ENCODINGS[read]]);
  return encodings.every(
    ({ family, group }) => (family === 'utf-8' || family === 'single-byte') && group !== 'EBCDIC',
  );
}

/** Whether it has an escape that may stand for a character outside ASCII. */
async function hidesText({ source, encoding, hidingEscape }: TextDocument): Promise<boolean> {
  if (!hidingEscape) return false;
  if (unitSizeOf(encoding) > 1) return true;
  for await (const chunk of chunksOf(source, STRING_SIZE)) {
    if (hidingEscape.test(asLatin1(chunk))) return true;
  }
  return false;
}
