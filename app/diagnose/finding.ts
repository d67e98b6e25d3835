import type { ByteRange } from '../bytes/source';

export type FindingKind =
  | 'bom'
  | 'ambiguous-encoding'
  | 'invalid-sequence'
  | 'truncated-character'
  | 'mixed-encodings'
  | 'mixed-line-ends'
  | 'nul-run'
  | 'invisible-characters'
  | 'wrapped'
  | 'high-entropy'
  | 'mojibake'
  | 'lost-characters'
  | 'damaged-binary';

/** Something worth telling about the data. Its range is the first place where it occurs. */
export interface Finding extends ByteRange {
  kind: FindingKind;
  count: number;
  /** A plain sentence or two. */
  message: string;
  /** A recipe that mends it when run on the whole data, where one exists. */
  fix: string | null;
  /** The button that runs the fix: `Remove the BOM`. */
  fixLabel: string | null;
  /** Where it occurs, in order: at most `MAX_LISTED` places, from the offset the caller asked to list from. */
  places: ByteRange[];
}
