import { isUtf8 } from 'node:buffer';
import { asLatin1 } from '../../bytes/views';
import { wholeUtf8Length } from '../../encodings/codecs/utf8';
import { decodeLoosely } from '../../encodings/strings';
import { sampleText } from '../../formats/parse/text-input';
import { contentOf, type Content } from './content';
import type { Layer } from './layers';
import type { Stage } from './stage';

const JUDGED_SIZE = 512;
/** Random bytes this many are never sound UTF-8. */
const SELF_EVIDENT_SIZE = 48;
/** Random bytes this many are never one whole deflate or Brotli stream. */
const MIN_FITTING_SIZE = 24;
/** Fewer numbers than this say little by their order, and are taken for text only if they spell a word. */
const SHORT_LIST = 6;
/** Digests and keys are no longer, and one in a few hundred starts with some two-byte signature. */
const LONGEST_DIGEST = 64;
const LONG_SIGNATURES = ['png', 'gif', 'pdf', 'zip'];

/** In bits of the judge's cost: what a reading must win by, and what tips the balance. */
const BITS = {
  margin: 9,
  identifier: 16,
  legacyEncoding: 10,
  perPadding: 8,
  printable: 6.6,
  anyPrintable: 10,
  number: 3.33,
  range: 4,
  fit: 4,
};

/**
 * Brotli's stored blocks have no check, so much text starts like one, and seems to hold the rest of itself. Only the
 * stream's end would tell, and that of a large stage is not seen.
 */
export async function fitsByChance({ proof }: Layer, { bytes, complete }: Stage): Promise<boolean> {
  return proof === 'fit' && !complete && (await contentOf(bytes, null)).kind === 'text';
}

/** Whether the innermost data shows by itself that a merely possible layer is real. */
export async function provesLayer({ proof }: Layer, outer: Stage, inner: Stage): Promise<boolean> {
  if (inner.bytes.length === 0) return false;
  if (inner.serialised) return true;
  if (proof === 'fit' && outer.complete && outer.bytes.length >= MIN_FITTING_SIZE) return true;
  const content = await contentOf(inner.bytes, null);
  if (content.kind === 'file') {
    return inner.bytes.length > LONGEST_DIGEST || LONG_SIGNATURES.includes(content.type.extension);
  }
  if (proof === 'none' || content.kind === 'bytes') return false;

  const spelling = sampleText(outer.bytes);
  const isNumbers = /^[\d\s,;:.[\]+-]*$/.test(spelling);
  if (inner.bytes.length >= SELF_EVIDENT_SIZE && !isNumbers && isSoundUtf8(inner.bytes)) return true;

  const judge = await import('../../judge');
  const { textCost } = judge;
  const judged = inner.bytes.subarray(0, JUDGED_SIZE);
  const share = judged.length / inner.bytes.length;
  const before = spelling.slice(0, inner.bytes.length > JUDGED_SIZE ? JUDGED_SIZE : undefined);
  const asText = costAsText(judged, content, judge);
  if (proof === 'escapes') return share < 1 || asText < textCost(before);
  const asList = isNumbers ? costAsList(spelling, judged.length) : Infinity;
  // Scores and ages are printable too, and make digits and signs as easily as a word.
  const isScrap = !(judged.length < SHORT_LIST ? /\p{L}{3}/u : /\p{L}/u).test(content.preview);
  if (asText >= asList || (asList < Infinity && isScrap)) return false;
  const byChance = 8 * judged.length;
  if (proof === 'fit') return asText < byChance + BITS.fit;

  const asNumber = /^\d+$/.test(spelling) ? BITS.number * spelling.length * share : Infinity;
  const asHex = /^[\da-f-]+$/i.test(spelling) ? 4 * spelling.length * share : Infinity;
  const asWords = share === 1 ? textCost(before) : Infinity;
  // Dates, checksums and network addresses are far more common than hex of a few signs.
  const isNumeric = asNumber < Infinity && !/\p{L}{2}|\d{4}/u.test(content.preview);
  const isChecksum = /^(0x)?[\da-f]{1,8}$/i.test(spelling) && content.encoding !== 'ascii';
  const doubt = isNumeric || isChecksum || /^\w\w[:-]/.test(spelling) ? BITS.identifier : 0;
  const padding = /=*$/.exec(spelling.slice(-2))![0].length;
  return (
    asText + BITS.margin + doubt < Math.min(byChance, asNumber, asHex, asWords) + padding * BITS.perPadding
  );
}

/** What the spelling costs as a list of measurements or ids, for its first `count` numbers. */
function costAsList(spelling: string, count: number): number {
  const numbers = (spelling.match(/-?\d+/g) ?? []).slice(0, count).map(Number);
  if (numbers.length < count || count < 2) return Infinity;
  const steps = numbers.slice(1).map((number, index) => number - numbers[index]!);
  // Ids and ranks rise or fall all the way. Text soon turns.
  if (count >= SHORT_LIST && (steps.every((step) => step >= 0) || steps.every((step) => step <= 0))) return 0;
  if (new Set(steps).size === 1) return 0;
  return BITS.range + count * Math.log2(Math.max(...numbers) - Math.min(...numbers) + 1);
}

function isSoundUtf8(bytes: Uint8Array): boolean {
  const head = bytes.subarray(0, JUDGED_SIZE);
  return isUtf8(head.subarray(0, wholeUtf8Length(head))) && !/[\0-\x08\x0e-\x1a\x7f]/.test(asLatin1(head));
}

function costAsText(
  bytes: Uint8Array,
  { encoding }: Content & { kind: 'text' },
  { textCost, oddness }: typeof import('../../judge'),
): number {
  const { text } = decodeLoosely(bytes, encoding);
  const cost = textCost(text.replace(/^\ufeff/, ''));
  // Passwords and keys are not language, but they are printable.
  if (encoding === 'ascii' && /^[ -~]+\s*$/.test(text))
    return Math.min(cost, BITS.anyPrintable + BITS.printable * bytes.length);
  if (encoding === 'utf-8' || encoding === 'ascii') return cost;
  // Some code page makes letters of nearly any bytes, so odd ones count twice.
  return cost + BITS.legacyEncoding + Math.max(0, oddness(text, cost));
}
