import { endOf, onlyAt, Places, placesOf } from '../../bytes/places';
import { applyChanges, type Change } from '../../bytes/text-changes';
import { countOf, describeConfidence, MIB } from '../../numbers';
import type { Rule } from '../../parts/repair/rules';
import { stretchesOf, type Stretch } from '../../parts/repair/stretches';
import type { TextDocument } from '../../parts/text/document';
import { fromRaw, unescaped } from '../../parts/text/style';
import { parseRecipe } from '../../steps/recipe';
import { SURE, type Explanation } from '../explanation';
import { safetyOf } from '../garbled-text/safety';
import type { SurveyedText } from '../garbled-text/surveyed-text';
import { namesOf } from '../wording';
import { diagnoseDocument } from './document-repair';
import { excerpt, quoted } from './wording';

interface Garbled {
  places: Places;
  values: number;
  /** The first few. An empty one stands for keys, headings and comments. */
  columns: Set<string>;
  example: string;
  isComplete: boolean;
}

/** Bytes of values to repair for the sake of listing them, from `listFrom` on. */
const LISTING_BUDGET = MIB;
const MAX_COLUMNS_KEPT = 4;
const EXAMPLE_LENGTH = 32;

/** Takes the place of `mojibake` in a document. Its count is of values; its places are every garbled spot. */
export async function garbledValues(
  text: TextDocument,
  asLines: SurveyedText | null,
  listFrom: number,
): Promise<Explanation | null> {
  const { best: repair, rules, left } = await diagnoseDocument(text, asLines);
  if (!repair && left) {
    // As for lines: no other fix may touch what a better copy could still make sense of.
    const cause = { confidence: 0.5, accountsFor: { earliest: [], unknownFrom: 0 } };
    const whole = onlyAt({ offset: 0, length: text.source.size }, listFrom);
    return { kind: 'mojibake', ...whole, count: left.count, message: left.message, fix: null, cause };
  }
  if (!repair) return null;
  const { places, values, columns, example, isComplete } = await findGarbled(text, rules, listFrom);
  const where = placesOf(places);
  if (!where) return null;
  const named = [...columns].filter((column) => column !== '');
  const names =
    namesOf(named.map(quoted)) + (named.length > 0 && named.length < columns.size ? ' and elsewhere' : '');
  const extent = `${isComplete ? '' : 'at least '}${countOf(values, 'value')}${names && ` of ${names}`}`;
  const account =
    repair.chains.length === 1
      ? repair.summary.replace('.', () => `, in ${extent}.`)
      : `The text is garbled in several ways, in ${extent}. ${repair.summary}`;
  const confidence = repair.confidenceInChanges!;
  const remarks = [
    repair.guessed && 'Some bytes were lost or changed since, and are guessed.',
    confidence < SURE && `The repair is only ${describeConfidence(confidence)} sure.`,
    left?.message,
  ];
  const unknownFrom = isComplete ? where.unknownFrom : endOf(where.earliest.at(-1)!);
  return {
    kind: 'mojibake',
    ...where,
    count: values,
    message: [account, ...remarks, example].filter(Boolean).join(' '),
    fix: { recipe: parseRecipe(repair.recipe), label: 'Repair', safety: safetyOf(repair) },
    part: columns.size === 1 ? named[0] : undefined,
    cause: { confidence, accountsFor: { earliest: where.earliest, unknownFrom } },
  };
}

async function findGarbled(text: TextDocument, rules: Rule[], listFrom: number): Promise<Garbled> {
  const repairer = new (await import('../../parts/repair/value-repairer')).ValueRepairer(rules);
  const found: Garbled = {
    places: new Places(listFrom),
    values: 0,
    columns: new Set(),
    example: '',
    isComplete: true,
  };
  const { places, columns } = found;
  const budgets = { before: LISTING_BUDGET, listed: LISTING_BUDGET };
  for await (const stretches of stretchesOf({ ...text, sieve: repairer.sieve })) {
    for (const stretch of stretches) {
      const side = endOf(stretch) > listFrom ? 'listed' : 'before';
      if (found.values > 0 && !stretch.isUnread && (budgets[side] -= stretch.raw.length) < 0) {
        found.isComplete = false;
        if (side === 'listed' || listFrom >= text.source.size) return found;
        continue;
      }
      const changes = repairer.changesIn(stretch);
      if (changes.length === 0) continue;
      found.values++;
      found.example ||= exampleOf(stretch, changes);
      if (columns.size < MAX_COLUMNS_KEPT) columns.add(stretch.column);
      if (text.encoding !== 'utf-8') places.add(stretch);
      else
        for (const { start, end } of changes)
          places.add({ offset: stretch.offset + start, length: end - start });
    }
  }
  return found;
}

/** `JosÃ© → José`: the first changed word. */
function exampleOf({ raw, style }: Stretch, changes: Change[]): string {
  const [before, after] = [raw, applyChanges(raw, changes)].map((each) =>
    fromRaw(unescaped(each, style)),
  ) as [string, string];
  let start = 0;
  while (start < before.length && before[start] === after[start]) start++;
  start -= /\w*$/.exec(before.slice(Math.max(0, start - EXAMPLE_LENGTH / 2), start))![0].length;
  const wordOf = (value: string): string =>
    excerpt(/^[^]?[^ \t\r\n,;"]*/u.exec(value.slice(start))![0], EXAMPLE_LENGTH);
  return `${wordOf(before)} → ${wordOf(after)}`;
}
