import { endOf, onlyAt, placesOf } from '../../bytes/places';
import type { RepairSample, Span } from '../../garbling/before-and-after';
import { unitSizeOf } from '../../encodings/catalogue';
import { countOf, describeConfidence } from '../../numbers';
import { parseRecipe } from '../../steps/recipe';
import { visibleText } from '../../visible-text';
import { SURE, type ExaminedText, type Explanation, type Fix } from '../explanation';
import { safetyOf } from './safety';
import type { Left } from './what-is-left';

const EXAMPLE_LENGTH = 32;

/** Its count is of lines; its places are every garbled spot. */
export async function mojibake(data: ExaminedText): Promise<Explanation | null> {
  const surveyed = await data.surveyed();
  if (surveyed.survey.lines.length === 0 && !surveyed.cesu8) return null;
  const { best: repair, left } = await (await import('./choose-repair')).diagnose(surveyed);
  if (!repair) return left ? pastRepair(data, left) : null;
  const confidence = repair.confidenceInChanges ?? repair.confidence!;
  const fix: Fix = { recipe: parseRecipe(repair.recipe), label: 'Repair', safety: safetyOf(repair) };
  if (repair.chains.length === 0) {
    // The invalid sequences that come with it are the other pairs.
    const cause = { confidence, accountsFor: 'everything' } as const;
    return {
      kind: 'mojibake',
      ...onlyAt(surveyed.cesu8!, data.listFrom),
      message: repair.summary,
      fix,
      cause,
    };
  }
  const { garbledPlaces } = await import('./garbled-places');
  const { places, lines, isComplete } = await garbledPlaces(surveyed, repair, data.listFrom);
  const where = placesOf(places) ?? onlyAt({ offset: 0, length: 0 }, Infinity);
  const count = Math.max(1, lines);
  const extent = `${isComplete ? '' : 'at least '}${countOf(count, 'line')}`;
  const account =
    repair.chains.length === 1
      ? repair.summary.replace('.', `, on ${extent}.`)
      : `The text is garbled in several ways, on ${extent}. ${repair.summary}`;
  const message = [
    account,
    repair.guessed && 'Some bytes were lost or changed since, and are guessed.',
    confidence < SURE && `The repair is only ${describeConfidence(confidence)} sure.`,
    left?.message,
    repair.samples[0] && exampleOf(repair.samples[0]),
  ];
  const unknownFrom = isComplete ? where.unknownFrom : endOf(where.earliest.at(-1)!);
  // The NULs and controls of misread UTF-16 are all over the text.
  const isEverywhere = !repair.partial && repair.chains[0]!.some(({ written }) => unitSizeOf(written) > 1);
  const accountsFor = isEverywhere ? 'everything' : { earliest: where.earliest, unknownFrom };
  return {
    kind: 'mojibake',
    ...where,
    count,
    message: message.filter(Boolean).join(' '),
    fix,
    cause: { confidence, accountsFor },
  };
}

/** Nothing else may touch characters that a better copy, or a better guess, could still make sense of. */
function pastRepair({ source }: ExaminedText, { count, message }: Left): Explanation {
  const cause = { confidence: 0.5, accountsFor: { earliest: [], unknownFrom: 0 } };
  return {
    kind: 'mojibake',
    ...onlyAt({ offset: 0, length: source.size }, Infinity),
    count,
    message,
    fix: null,
    cause,
  };
}

/** `JosÃ© → José`: the first changed word. */
function exampleOf({ before, after }: RepairSample): string {
  const first = before.findIndex(({ mark }) => mark !== 'same');
  const wordOf = (spans: Span[]): string => {
    const start = /\w*$/.exec(spans[first - 1]?.text ?? '')![0];
    const rest = spans
      .slice(first)
      .map(({ text }) => text)
      .join('');
    const word = start + /^[^]?[^ \t\r\n,;"]*/u.exec(rest)![0];
    return visibleText([...word].slice(0, EXAMPLE_LENGTH).join(''));
  };
  return `${wordOf(before)} → ${wordOf(after)}`;
}
