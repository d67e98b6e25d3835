// The window imports this, so it needs nothing from Node.
import type { ByteRange } from '../bytes/source';

export type FindingKind =
  | 'bom'
  | 'ambiguous-encoding'
  | 'invalid-sequence'
  | 'truncated-character'
  | 'mixed-encodings'
  | 'text-mode-transfer'
  | 'wrong-declaration'
  | 'mixed-line-ends'
  | 'nul-run'
  | 'invisible-characters'
  | 'lookalike-characters'
  | 'decomposed-characters'
  | 'visual-order'
  | 'wrapped'
  | 'wrapped-value'
  | 'escaped-text'
  | 'high-entropy'
  | 'mojibake'
  | 'lost-characters'
  | 'damaged-binary'
  | 'extra-bytes'
  | 'truncated-file'
  | 'damaged-file'
  | 'embedded-file'
  | 'encrypted-archive'
  | 'wrong-extension';

/**
 * `exact`: a round trip or a checksum proves it. `guess`: the likeliest of several results. `choice`: the data is
 * not wrong, but may be wanted otherwise. `lossy`: it drops something, and its label says what.
 */
export type Safety = 'exact' | 'guess' | 'choice' | 'lossy';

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
  safety: Safety | null;
  /** The name of the part of a document that it lies in. */
  part: string | null;
  /** Where it occurs, in order: at most `MAX_LISTED` places, from the offset the caller asked to list from. */
  places: ByteRange[];
}
