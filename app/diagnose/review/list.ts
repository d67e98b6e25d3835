import { createHash } from 'node:crypto';
import { chunksOf } from '../../bytes/chunks';
import type { ByteSource } from '../../bytes/source';
import { detached } from '../../bytes/views';
import { isUnicode, type EncodingName } from '../../encodings/catalogue';
import { tryEncode } from '../../encodings/strings';
import { MAX_LISTED } from '../../limits';
import { fromRaw, type Raw } from '../../parts/text/style';
import { findLostCharacters } from '../garbled-text/lost-characters';
import { surveyText } from '../garbled-text/surveyed-text';
import { isIndivisible, weigherOf } from './certainty';
import { changesBetween, unchangedEnds, type TextChange } from './changes';
import { Locator } from './locator';
import { markedText } from './marked-text';
import { bodyOf, planReview, type PlanOptions } from './plan';
import type { Certainty, ChangeGroup, Excerpt, Review } from './types';

const ORDER = ['guess', 'unsure', 'lost', 'proved'] as const;
const MAX_PLACES_IN_GROUP = 1000;
const MAX_KEY_SIZE = 200;
/** In characters. */
const EXCERPT = { lead: 16, stretch: 200, tail: 40 };

/** Each kind has room of its own, so that a guess near the end of a large file is listed too. */
export async function listChanges(source: ByteSource, options: PlanOptions): Promise<Review> {
  const { result, ...planned } = await planReview(source, options);
  const { plan } = planned;
  const lost = await findLostCharacters(await surveyText(result, 'utf-8'), 0);
  const body = bodyOf(source, plan);
  const locator = new Locator(body, plan.encoding);
  const { proves, certaintyOf } = weigherOf(plan.fixes);

  const byKey = new Map<string, ChangeGroup>();
  const kinds = new Map(ORDER.map((kind) => [kind, { groups: [] as ChangeGroup[], repeats: 0 }]));
  const kindOf = ({
    certainty,
    hasLoss,
  }: Pick<ChangeGroup, 'certainty' | 'hasLoss'>): (typeof ORDER)[number] =>
    certainty === null || (hasLoss && certainty === 'proved') ? 'lost' : certainty;
  const counts: Record<Certainty, number> = { guess: 0, unsure: 0, proved: 0 };
  let unlisted = lost ? lost.count - lost.places.length : 0;

  const text = markedText(chunksOf(body), plan.encoding);
  for await (const changes of changesBetween(text, chunksOf(result), proves, lost?.places)) {
    for (const change of changes) {
      const key = keyOf(change);
      let group = byKey.get(key);
      const certainty = group ? group.certainty : change.before === change.after ? null : certaintyOf(change);
      if (certainty) counts[certainty]++;
      const hasLoss = group?.hasLoss ?? (change.isMarked || change.after.includes('\xef\xbf\xbd'));
      const kind = kinds.get(kindOf({ certainty, hasLoss }))!;
      if (!group && kind.groups.length === MAX_LISTED) {
        unlisted++;
        continue;
      }
      if (!group) {
        group = {
          certainty,
          hasLoss,
          lacks: lackedBy(plan.ownEncoding, newTextOf(change)),
          count: 0,
          places: [],
        };
        byKey.set(detached(key), group);
        kind.groups.push(group);
      }
      if (group.count++ > 0 && (group.count > MAX_PLACES_IN_GROUP || kind.repeats++ >= MAX_LISTED)) continue;

      const [lead, tail] = certainty ? unchangedEnds(change) : [0, 0];
      const offset = await locator.moveTo(change.index + lead);
      const { line, column } = locator;
      const end = await locator.moveTo(change.index + change.before.length - tail);
      group.places.push({
        id: change.index,
        offset: source.size - body.size + offset,
        length: end - offset,
        line,
        column,
        before: excerptOf(change, 'before', lead, tail),
        after: excerptOf(change, 'after', lead, tail),
      });
    }
  }
  if (lost) planned.messages.push(lost.message);
  return {
    ...planned,
    groups: [...kinds.values()].flatMap(({ groups }) => groups),
    counts,
    unlisted,
    isIndivisible: isIndivisible(plan.fixes),
  };
}

/** The same for identical changes. */
export function keyOf({ before, after }: TextChange): string {
  const key = `${before.length} ${before}${after}`;
  return key.length > MAX_KEY_SIZE ? createHash('sha256').update(key).digest('base64') : key;
}

function newTextOf(change: TextChange): string {
  const [lead, tail] = unchangedEnds(change);
  return fromRaw(change.after.slice(lead, change.after.length - tail));
}

/** The first code point of `text` that cannot be written. */
export function lackedBy(encoding: EncodingName, text: string): number | null {
  if (isUnicode(encoding) || tryEncode(text, encoding)) return null;
  return [...text].find((character) => !tryEncode(character, encoding))!.codePointAt(0)!;
}

function excerptOf(change: TextChange, side: 'before' | 'after', lead: number, tail: number): Excerpt {
  const { text, at } = change.surroundings[side];
  const [start, end] = [at + lead, at + change[side].length - tail];
  // One character more than is shown, of four bytes at most, tells whether any is left out.
  const charactersOf = (raw: Raw): string[] => [...detached(fromRaw(raw))];
  const sizeOf = (characters: number): number => 4 * (characters + 2);
  const cut = (raw: Raw, most: number): string => {
    const characters = charactersOf(raw.slice(0, sizeOf(most)));
    return characters.slice(0, most).join('') + (characters.length > most ? '…' : '');
  };
  const leading = charactersOf(
    /[^\r\n]*$/.exec(text.slice(Math.max(0, start - sizeOf(EXCERPT.lead)), start))![0],
  );
  return [
    (leading.length > EXCERPT.lead ? '…' : '') + leading.slice(-EXCERPT.lead).join(''),
    cut(text.slice(start, end), EXCERPT.stretch),
    cut(/^[^\r\n]*/.exec(text.slice(end, end + sizeOf(EXCERPT.tail)))![0], EXCERPT.tail),
  ];
}
