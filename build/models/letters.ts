import iconv from 'iconv-lite';
import type { Script } from '../../app/judge/character-traits';
import { characterOf } from '../../app/judge/characters';
import { WORD_EDGE } from '../../app/judge/model-format';
import { add, type Counts, type Language } from './languages';

/** The bits for a letter that the samples lack. They cover too few ideographs to tell common from rare. */
const UNSEEN = {
  letter: 17,
  commonIdeograph: 14,
  standardIdeograph: 18,
  otherIdeograph: 22,
  halfWidthKana: 11,
  jamo: 8,
};
const WORD_EDGE_BITS = 2.5;

/** The national standards list their everyday characters first: the first and last code of those, and of all. */
const STANDARDS = [
  { encoding: 'gb2312', first: 0xb0a1, lastCommon: 0xd7f9, last: 0xf7fe, firstTrail: 0xa1 },
  { encoding: 'big5', first: 0xa440, lastCommon: 0xc67e, last: 0xf9d5, firstTrail: 0x40 },
  { encoding: 'euc-jp', first: 0xb0a1, lastCommon: 0xcfd3, last: 0xf4a6, firstTrail: 0xa1 },
  { encoding: 'euc-kr', first: 0xb0a1, lastCommon: 0xc8fe, last: 0xfdfe, firstTrail: 0xa1 },
];

/** By UTF-16 unit: the bits for a letter when only its script is known. */
export function letterBits(languages: readonly Language[]): Float64Array {
  const bits = unseenBits();
  for (const [script, shares] of sharesByScript(languages)) {
    const total = [...shares.values()].reduce((sum, share) => sum + share);
    for (const [letter, share] of shares) {
      const unit = letter.charCodeAt(0);
      // `other` is some twenty scripts, which never meet.
      const probability = (script === 'other' ? 20 : 1) * (share / total);
      bits[unit] = -Math.log2(Math.min(0.25, probability + 2 ** -bits[unit]!));
    }
  }
  bits[WORD_EDGE] = WORD_EDGE_BITS;
  return bits;
}

function sharesByScript(languages: readonly Language[]): Map<Script, Counts> {
  const byScript = new Map<Script, Counts>();
  for (const { script, prior, words } of languages) {
    if (!byScript.has(script)) byScript.set(script, new Map());
    const total = [...words].reduce((sum, [word, weight]) => sum + word.length * weight, 0);
    for (const [word, weight] of words) {
      for (const letter of word) {
        const isOwn = characterOf(letter.charCodeAt(0)).script === script;
        if (isOwn) add(byScript.get(script)!, letter, (2 ** -prior * weight) / total);
      }
    }
  }
  return byScript;
}

function unseenBits(): Float64Array {
  const bits = Float64Array.from({ length: 0x10000 }, (_, unit) =>
    characterOf(unit).script === 'cjk' ? UNSEEN.otherIdeograph : UNSEEN.letter,
  );
  bits
    .fill(UNSEEN.commonIdeograph, 0x3041, 0x30ff)
    .fill(UNSEEN.halfWidthKana, 0xff66, 0xffa0)
    .fill(UNSEEN.jamo, 0x3131, 0x3164);
  for (const { encoding, first, lastCommon, last, firstTrail } of STANDARDS) {
    for (let code = first; code <= last; code++) {
      const text = iconv.decode(Buffer.of(code >> 8, code & 0xff), encoding);
      if ((code & 0xff) < firstTrail || text.length !== 1) continue;
      const unit = text.charCodeAt(0);
      bits[unit] = Math.min(
        bits[unit]!,
        code <= lastCommon ? UNSEEN.commonIdeograph : UNSEEN.standardIdeograph,
      );
    }
  }
  return bits;
}
