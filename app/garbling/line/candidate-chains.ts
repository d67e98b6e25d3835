import type { EncodingName } from '../../encodings/catalogue';
import { MAX_CHAIN_LENGTH, type Chain } from '../chain';
import type { Suspect } from '../likely-mistakes';
import {
  bytesBehind,
  isMultiByte,
  isSelfEvident,
  isUtf16,
  readAsWritten,
  undoAroundLosses,
} from '../undo-chain';
import { isPlainlySound } from './odd-words';

/** A text with a chain undone, and the cost in bits of that chain's suspects. */
interface Candidate {
  text: string;
  chain: Chain;
  surprise: number;
}

/** With this many bytes of valid UTF-8 behind a page, no other account of the text needs trying. */
const PROOF_OF_UTF8 = 12;

/** What misreading as an East Asian encoding always leaves: ideographs, kana or Hangul. */
const EAST_ASIAN = /[\u3000-\ud7ff\uf900-\uffef]/;
const DOUBLE_BYTE = /[^\0-\x7f]{2}|([^\0-\x7f][@-~]){3}/;
/** UTF-16 read as bytes has controls for the high bytes of most scripts, or a BOM. */
export const SPLIT_UNITS = /[\0-\x08\x0b\x0c\x0e-\x1a]|^(ÿþ|þÿ|яю|юя)/;
/** Two bytes of text read as one unit land above U+0900, all but a padded last one, and most far above. */
const JOINED_BYTES = /^(?=[^]*[\u2100-\uffff])[\u0900-\uffff]+[^]?$/;
const LOSS = /\ufffd|[\u3000-\uffff][?・]/;

/** Every distinct text that undoing suspects can make of `text`, each with its cheapest chain. */
export function candidatesFor(text: string, suspects: readonly Suspect[]): Candidate[] {
  const found = new Map<string, Candidate>();
  collect({ text, chain: [], surprise: 0 }, suspects, found);
  found.delete(text);
  return [...found.values()];
}

function collect(from: Candidate, suspects: readonly Suspect[], found: Map<string, Candidate>): void {
  const undo = undoerOf(from.text);
  const attempt = (suspect: Suspect): Candidate | null => {
    const text = undo(suspect);
    const surprise = from.surprise + suspect.cost;
    if (text === null || text === from.text || (found.get(text)?.surprise ?? Infinity) <= surprise)
      return null;
    const candidate = {
      text,
      surprise,
      chain: [{ written: suspect.written, read: suspect.read }, ...from.chain],
    };
    found.set(text, candidate);
    return candidate;
  };

  let isProven = false;
  for (const suspect of suspects) {
    const layer = suspect.written === 'utf-8' && attempt(suspect);
    if (!layer) continue;
    isProven ||= isSelfEvident(suspect) && 2 * (from.text.length - layer.text.length) >= PROOF_OF_UTF8;
    // What came through UTF-8 may have been garbled before, and may look no better until that is undone too.
    // Each layer must be smaller than the last, or the search would never end.
    const shrank = Buffer.byteLength(layer.text) < Buffer.byteLength(from.text);
    if (shrank && layer.chain.length < MAX_CHAIN_LENGTH && !isPlainlySound(layer.text))
      collect(layer, suspects, found);
  }
  if (!isProven) for (const suspect of suspects) if (suspect.written !== 'utf-8') attempt(suspect);
}

/** The bytes behind a text in some page, and the encodings that they have been read in so far. */
interface Bytes {
  bytes: Uint8Array;
  tried: Set<EncodingName>;
}

/** Undoes one suspect after another on the same text, cheapest first. Gives null for one that adds nothing new. */
function undoerOf(text: string): (suspect: Suspect) => string | null {
  const [hasPairs, hasSplitUnits, hasLosses] = [DOUBLE_BYTE, SPLIT_UNITS, LOSS].map((sign) =>
    sign.test(text),
  );
  const isEastAsian = EAST_ASIAN.test(text);
  const hasJoinedBytes = JOINED_BYTES.test(text);
  const mayBeSwapped = !/[!-~]{2}/.test(text);
  const byPage = new Map<EncodingName, Bytes | null>();
  const byContent = new Map<string, Bytes>();

  const bytesIn = (page: EncodingName): Bytes | null => {
    const bytes = isMultiByte(page) && !isEastAsian ? null : bytesBehind(text, page);
    if (!bytes) return null;
    const content = Buffer.from(bytes).toString('latin1');
    if (!byContent.has(content)) byContent.set(content, { bytes, tried: new Set() });
    return byContent.get(content)!;
  };
  const isPossible = ({ written, read }: Suspect): boolean => {
    if (isUtf16(read)) return isUtf16(written) ? mayBeSwapped : hasJoinedBytes;
    if (isUtf16(written)) return hasSplitUnits!;
    return (hasPairs! || !isMultiByte(written)) && (isEastAsian || !isMultiByte(read));
  };

  return (suspect) => {
    let behind = byPage.get(suspect.read);
    if (behind === undefined) byPage.set(suspect.read, (behind = bytesIn(suspect.read)));
    if ((!behind && !hasLosses) || behind?.tried.has(suspect.written) || !isPossible(suspect)) return null;
    behind?.tried.add(suspect.written);
    const undone = behind && readAsWritten(behind.bytes, suspect);
    return undone ?? (hasLosses ? undoAroundLosses(text, suspect) : null);
  };
}
