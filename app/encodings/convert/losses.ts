import { MAX_LISTED } from '../../limits';
import { codePointLabel, countOf } from '../../numbers';
import { labelOf } from '../catalogue';
import { describePlace, type Place } from '../faults';
import type { Conversion } from './request';

/** Its place is the first where it occurs in the source. */
export interface LostCharacter extends Place {
  codePoint: number;
  count: number;
}

export interface Losses {
  /** Sequences of the source that are not valid, or are cut short. */
  invalidCount: number;
  firstInvalid: Place | null;
  /** Occurrences of characters that the target lacks. */
  lostCount: number;
  /** In order of appearance; at most `MAX_LISTED`. */
  lost: LostCharacter[];
}

export class LossTally {
  readonly losses: Losses = { invalidCount: 0, firstInvalid: null, lostCount: 0, lost: [] };
  private readonly byCodePoint = new Map<number, LostCharacter>();

  // Finding a place takes time, so it is asked for only when it is kept.
  addInvalid(locate: () => Place): void {
    this.losses.invalidCount++;
    this.losses.firstInvalid ??= locate();
  }

  addLost(codePoint: number, locate: () => Place): void {
    this.losses.lostCount++;
    const known = this.byCodePoint.get(codePoint);
    if (known) {
      known.count++;
    } else if (this.byCodePoint.size < MAX_LISTED) {
      const character = { codePoint, count: 1, ...locate() };
      this.byCodePoint.set(codePoint, character);
      this.losses.lost.push(character);
    }
  }
}

/** A sentence for each kind of loss that a finished conversion had. */
export function describeLosses(
  { invalidCount, firstInvalid, lostCount, lost }: Losses,
  { from, to, onError }: Conversion,
): string[] {
  const verb = onError === 'skip' ? 'Skipped' : 'Replaced';
  const sentences: string[] = [];
  if (firstInvalid) {
    const sequences = countOf(invalidCount, `invalid ${labelOf(from)} sequence`);
    sentences.push(`${verb} ${sequences}, the first at ${describePlace(firstInvalid)}.`);
  }
  if (lost[0]) {
    const characters = `${countOf(lostCount, 'character')} that ${labelOf(to)} lacks`;
    sentences.push(
      `${verb} ${characters}, the first ${codePointLabel(lost[0].codePoint)} at ${describePlace(lost[0])}.`,
    );
  }
  return sentences;
}
