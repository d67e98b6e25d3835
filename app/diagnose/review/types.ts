// The window imports this, so it needs nothing from Node.
import type { ByteRange } from '../../bytes/source';
import { labelOf, type EncodingName } from '../../encodings/catalogue';
import { codePointLabel, groupDigits } from '../../numbers';
import { visibleText } from '../../visible-text';

/** `unsure`: of a repair that `solve` would not apply. `guess`: no round trip proves it. */
export const CERTAINTIES = ['guess', 'unsure', 'proved'] as const;

export type Certainty = (typeof CERTAINTIES)[number];

export interface PlannedFix {
  /** From the bytes that the fix before it gave. */
  recipe: string;
  isSure: boolean;
}

/** Enough to find the same changes again. */
export interface ReviewPlan {
  encoding: EncodingName;
  /** What new text is written in: also `encoding`, unless that is ASCII or a declaration names its like. */
  ownEncoding: EncodingName;
  bom: boolean;
  fixes: PlannedFix[];
}

/** Which changes to make. A change is known by its `id`, and identical ones by that of the first. */
export interface Acceptance {
  certainties: Certainty[];
  /** Those that go against their certainty. */
  groups: number[];
  /** Those that go against their group. */
  changes: number[];
}

/** What leads up to a changed stretch, the stretch, and what follows. */
export type Excerpt = [string, string, string];

export interface ListedChange extends ByteRange {
  id: number;
  /** From 1. Columns count characters. */
  line: number;
  column: number;
  before: Excerpt;
  after: Excerpt;
}

/** The places where one word becomes another. */
export interface ChangeGroup {
  /** Null where characters are lost and nothing changes. */
  certainty: Certainty | null;
  /** Characters are gone from it for good. */
  hasLoss: boolean;
  /** A code point of its repair that the file's own encoding lacks. */
  lacks: number | null;
  count: number;
  /** The first, at least. */
  places: ListedChange[];
}

export interface Review {
  plan: ReviewPlan;
  /** What is repaired, and what cannot be. */
  messages: string[];
  isTable: boolean;
  /** To make only some of the changes would spoil the text. */
  isIndivisible: boolean;
  /** Guesses first. */
  groups: ChangeGroup[];
  /** Of all changes, listed or not. */
  counts: Record<Certainty, number>;
  /** Changes and losses that are in no listed group. */
  unlisted: number;
}

export function describeLack(codePoint: number, line: number, encoding: EncodingName): string {
  const character = `${codePointLabel(codePoint)} (${visibleText(String.fromCodePoint(codePoint))})`;
  const advice = 'Save in UTF-8, or leave out the changes that bring it.';
  return `${character}, on line ${groupDigits(line)}, cannot be written in ${labelOf(encoding)}. ${advice}`;
}
