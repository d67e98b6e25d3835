import type { Whereabouts } from '../bytes/places';
import type { ByteSource } from '../bytes/source';
import type { Recipe } from '../steps/catalogue';
import { formatRecipe } from '../steps/recipe';
import type { Finding, FindingKind, Safety } from './finding';
import type { SurveyedText } from './garbled-text/surveyed-text';
import type { TextScan } from './scan';
import type { Verdict } from './verdict';

/** From this confidence on, a cause counts as known and `solve` acts on it. */
export const SURE = 0.9;

export interface Fix {
  /** Runs on the whole data. It holds no step that the explanation does not account for. */
  recipe: Recipe;
  label: string;
  safety: Safety;
}

/** What a detector proposes. Without a `cause` it is an observation, which may be a symptom but has none. */
export interface Explanation extends Whereabouts {
  kind: FindingKind;
  message: string;
  fix: Fix | null;
  cause?: {
    /** From 0 to 1. */
    confidence: number;
    /** The bytes that it accounts for: all of them, or those of its own places unless others are given. */
    accountsFor?: 'everything' | Pick<Whereabouts, 'earliest' | 'unknownFrom'>;
    /** What the data is, where the cause shows the verdict to be wrong. */
    verdict?: Partial<Verdict>;
  };
  /** Only a cause of everything can be behind it, and its fix disturbs no other: line ends, a leading BOM. */
  standsApart?: boolean;
  /** While it stands there is no whole result. */
  isDamage?: boolean;
  /** Its fix gives the content of one part and not the data mended, so `solve` does not apply it. */
  opensPart?: boolean;
  part?: string;
}

/** What every detector is given. */
export interface Examined {
  source: ByteSource;
  /** Of the file, where the data is one. */
  name?: string;
  verdict: Verdict;
  listFrom: number;
  /** Null for binary data. */
  scan: TextScan | null;
}

export interface ExaminedText extends Examined {
  scan: TextScan;
  /** The scan's survey or, after invalid bytes, a second pass made once for all the detectors that ask. */
  surveyed(): Promise<SurveyedText>;
}

type Proposals = Explanation | null | (Explanation | null)[];

export type Detector<Given = Examined> = (data: Given) => Proposals | Promise<Proposals>;

export function toFinding({ kind, offset, length, count, message, fix, part, places }: Explanation): Finding {
  return {
    kind,
    offset,
    length,
    count,
    message,
    fix: fix && formatRecipe(fix.recipe),
    fixLabel: fix?.label ?? null,
    safety: fix?.safety ?? null,
    part: part ?? null,
    places,
  };
}
