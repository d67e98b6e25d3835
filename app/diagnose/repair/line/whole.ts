import type { EncodingName } from '../../../encodings/catalogue';
import { tryEncode } from '../../../encodings/strings';
import { roughCost, textCost } from '../../../judge';
import { MAX_CHAIN_LENGTH, type Chain } from '../chain';
import type { Suspect } from '../suspects';
import { isMultiByte, isUtf16, readAsWritten, undoAroundLosses } from '../undo';
import { byTotalCost, type Reading } from './reading';
import { doubtToll, isSelfEvident } from './tolls';

interface Candidate {
  text: string;
  chain: Chain;
  toll: number;
}

/** How many candidates get the real judge, and how far behind the best the rough one may put them. */
const SHORTLIST = { size: 8, within: 24, withinShare: 0.15 };

/** What misreading as an East Asian encoding always leaves: ideographs, kana or Hangul. */
const EAST_ASIAN = /[\u3000-\ud7ff\uf900-\uffef]/;
/** UTF-16 read as bytes has controls for the high bytes of most scripts, or a BOM. */
const SPLIT_UNITS = /[\0-\x08\x0b\x0c\x0e-\x1f]|^(ÿþ|þÿ|яю|юя)/;
/** Two bytes of text read as one unit land above U+0900, all but a padded last one. */
const JOINED_BYTES = /^[\u0900-\uffff]+[^]?$/;
const ADJACENT_NON_ASCII = /[^\0-\x7f][^\0-\x3f]/;

/** The ways to read all of `text` as the result of one chain, best first. */
export function wholeReadings(text: string, suspects: readonly Suspect[]): Reading[] {
  const found = new Map<string, Candidate>();
  collect({ text, chain: [], toll: 0 }, suspects, found);
  found.delete(text);
  const ranked = Array.from(found.values(), (candidate) => ({
    candidate,
    cost: roughCost(candidate.text) + candidate.toll,
  })).sort((a, b) => a.cost - b.cost);
  const best = Math.min(roughCost(text), ranked[0]?.cost ?? Infinity);
  return ranked
    .filter(({ cost }) => cost <= best * (1 + SHORTLIST.withinShare) + SHORTLIST.within)
    .slice(0, SHORTLIST.size)
    .map(({ candidate }) => judged(text, candidate))
    .sort(byTotalCost);
}

function judged(original: string, { text, chain, toll }: Candidate): Reading {
  const cost = textCost(text);
  return {
    text,
    edits: [{ start: 0, end: original.length, text, chain, guessed: false }],
    textCost: cost,
    toll: toll + doubtToll(original, text, cost, chain),
  };
}

function collect(from: Candidate, suspects: readonly Suspect[], found: Map<string, Candidate>): void {
  const undo = undoerOf(from.text);
  const attempt = (suspect: Suspect): Candidate | null => {
    const text = undo(suspect);
    const toll = from.toll + suspect.cost;
    if (text === null || text === from.text || (found.get(text)?.toll ?? Infinity) <= toll) return null;
    const candidate = {
      text,
      toll,
      chain: [{ written: suspect.written, read: suspect.read }, ...from.chain],
    };
    found.set(text, candidate);
    return candidate;
  };

  // What came through UTF-8 may have been garbled before, and may look no better until that is undone too.
  const layers = suspects
    .filter(({ written }) => written === 'utf-8')
    .flatMap((suspect) => attempt(suspect) ?? []);
  for (const layer of layers) {
    // Each layer must be smaller than the last, or the search would never end.
    const shrank = Buffer.byteLength(layer.text) < Buffer.byteLength(from.text);
    if (shrank && layer.chain.length < MAX_CHAIN_LENGTH) collect(layer, suspects, found);
  }
  const isProven = layers.some(
    ({ text, chain }) => isSelfEvident(chain) && from.text.length - text.length > 8,
  );
  if (!isProven) for (const suspect of suspects) if (suspect.written !== 'utf-8') attempt(suspect);
}

/** Undoes one mistake after another on the same text, and shares the work between them. */
function undoerOf(text: string): (suspect: Suspect) => string | null {
  const isEastAsian = EAST_ASIAN.test(text);
  const hasSplitUnits = SPLIT_UNITS.test(text);
  const hasJoinedBytes = JOINED_BYTES.test(text);
  const mayBeSwapped = !/[!-~]{2}/.test(text);
  const hasPairs = ADJACENT_NON_ASCII.test(text);
  const hasLosses = /\ufffd|[\u3000-\uffff]\?/.test(text);
  const bytesByPage = new Map<EncodingName, Uint8Array | null>();
  return (suspect) => {
    const { written, read } = suspect;
    if (isUtf16(read) && !(isUtf16(written) ? mayBeSwapped : hasJoinedBytes)) return null;
    if (isUtf16(written) && !isUtf16(read) && !hasSplitUnits) return null;
    if ((isMultiByte(read) && !isEastAsian) || (isMultiByte(written) && !hasPairs)) return null;
    let bytes = bytesByPage.get(read);
    if (bytes === undefined) bytesByPage.set(read, (bytes = tryEncode(text, read)));
    return (bytes && readAsWritten(bytes, suspect)) ?? (hasLosses ? undoAroundLosses(text, suspect) : null);
  };
}
