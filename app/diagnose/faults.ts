import { SURE, type Explanation } from './explanation';
import type { FindingKind } from './finding';

/** Whether a finding of each kind shows that the data is wrong, where it is no choice and no close call. */
const IS_FAULT: Record<FindingKind, boolean> = {
  'invalid-sequence': true,
  'truncated-character': true,
  'mixed-encodings': true,
  'text-mode-transfer': true,
  'wrong-declaration': true,
  mojibake: true,
  'lost-characters': true,
  'damaged-binary': true,
  'extra-bytes': true,
  'truncated-file': true,
  'damaged-file': true,
  'wrong-extension': true,
  bom: false,
  'ambiguous-encoding': false,
  'mixed-line-ends': false,
  'nul-run': false,
  'invisible-characters': false,
  'lookalike-characters': false,
  'decomposed-characters': false,
  'visual-order': false,
  wrapped: false,
  'wrapped-value': false,
  'escaped-text': false,
  'high-entropy': false,
  'embedded-file': false,
  'encrypted-archive': false,
};

/** What may fail a build, so a sound file must never have one. */
export function isFault({ kind, offset, fix, cause, isDamage }: Explanation): boolean {
  if (fix?.safety === 'choice') return false;
  // Of mixed encodings, only the code page can be in doubt.
  if (isDamage || kind === 'mixed-encodings') return true;
  // Cameras and signing tools put bytes after a file on purpose.
  if (kind === 'extra-bytes' && offset > 0) return false;
  return IS_FAULT[kind] && (fix?.safety === 'exact' || (cause?.confidence ?? 1) >= SURE);
}
