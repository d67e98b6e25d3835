import iconv from 'iconv-lite';
import { decodeLoosely, tryEncode } from '../../app/encodings/strings';
import { LANGUAGES, UNKNOWN_PAGES } from './languages';
import { KINDS, materialOf, type Pick } from './texts';

export interface Case {
  kind: string;
  encoding: string;
  bytes: Uint8Array;
  text: string;
}

/** Up to `count` different texts of each kind, none of them plain ASCII. One in ten is drawn for UTF-8. */
export function drawCases(seed: number, count: number): Case[] {
  const pick = seededPick(seed);
  return Object.entries(KINDS).flatMap(([kind, make]) => {
    const cases = new Map<string, Case>();
    for (let tries = 0; cases.size < count && tries < 50 * count; tries++) {
      const { pages, ...language } = pick(LANGUAGES)!;
      const encoding =
        tries % 10 === 0 ? 'utf-8' : (pick(pick([pages.slice(0, 1), pages.slice(1)])!) ?? pages[0]!);
      const bytes = tryEncode(make(materialOf(language), pick) ?? '', encoding);
      if (!bytes?.some((byte) => byte >= 0x80)) continue;
      cases.set(bytes.join(), { kind, encoding, bytes, text: decodeLoosely(bytes, encoding).text });
    }
    return [...cases.values()];
  });
}

/** Texts that no reading can get right. */
export function drawUnknownCases(seed: number, count: number): Case[] {
  const pick = seededPick(seed);
  return (['Phrases', 'Five lines'] as const).flatMap((kind) =>
    Array.from({ length: count }, () => {
      const { encoding, ...language } = pick(UNKNOWN_PAGES)!;
      const text = KINDS[kind](materialOf(language), pick)!;
      return { kind, encoding, text, bytes: iconv.encode(text, encoding) };
    }).filter(({ bytes }) => bytes.some((byte) => byte >= 0x80)),
  );
}

/** The Lehmer generator. */
function seededPick(seed: number): Pick {
  const modulus = 2 ** 31 - 1;
  let state = seed;
  return (items) => {
    state = (state * 48271) % modulus;
    return items[Math.floor((state / modulus) * items.length)];
  };
}
