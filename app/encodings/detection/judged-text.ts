import { oddness, roughCost, textCost } from '../../judge';
import { ENCODINGS, type EncodingName } from '../catalogue';

/** The text is in a language that the page was not made for. */
const FOREIGN_LANGUAGE = 8;
/** Hebrew is stored as it is shown, from left to right. */
const VISUAL_ORDER = 4;
/** For each vowel point. The models know Hebrew and Arabic as they are mostly written, without them. */
const VOWEL_POINT = 4;
/** A sign is far likelier in its usual place than the judge, which sees only its neighbours, can know. */
const SIGN_IN_PLACE_BONUS = 8;

/** Near enough, and far quicker to compile than the Unicode property. */
const LETTER = '[A-Za-zÀ-\u1fff]';
const SIGNS_IN_PLACE = [
  String.raw`\d ?°[CFNSEW]?|(?<!${LETTER})°[CF]|\d[ªº]`,
  String.raw`(?<!${LETTER})[€£¥] ?\d+|\d ?[€£¥]`,
  String.raw`\d ?µ(?:[gmslLAFV]|mol)`,
  String.raw`(?:\d ?|/)(?:[kcdm]?m|ft|in|yd|mi|s)[²³]`,
  String.raw`© ?(?:19|20)\d\d|Copyright ©`,
  String.raw`[a-z]n’t|\b(?:[Ii]t|[Tt]hat|[Ll]et|[Ss]?[Hh]e)’s|\bI’m|[A-Za-z]’(?:ll|re|ve)`,
].map((place) => new RegExp(`(?:${place})(?!${LETTER})`));
const HEBREW_WORD = /[\u0591-\u05f4]{2,}/g;
const VOWEL_POINTS = /(?<=[א-ת])[\u05b0-\u05bd\u05c1\u05c2]{1,3}|(?<=[ء-ي])[\u064b-\u0652]{1,2}/g;
const ASCII_BUT_LETTERS = /[\0-@[-`{-\x7f]+/;

/** In bits. */
interface Judgement {
  /** In the languages that the encoding was made for. */
  cost: number;
  /** See the judge's `oddness`. */
  oddness: number;
}

/** The judge knows letters with their accents composed. Padding says nothing, and EBCDIC ends its lines with NEL. */
export function textToJudge(texts: readonly string[], encoding: EncodingName): string {
  const text = texts.map((text) => text.replace(/\0{4,}|\0{1,3}$/g, '')).join('\n');
  return (ENCODINGS[encoding].group === 'EBCDIC' ? text.replaceAll('\x85', '\n') : text).normalize('NFC');
}

/** Hebrew in a code page is judged in both orders, and the better counts. */
export function judge(pointed: string, encoding: EncodingName): Judgement {
  const { text, extra } = withoutVowelPoints(pointed);
  const asStored = judgeInOrder(text, encoding, extra);
  if (ENCODINGS[encoding].family !== 'single-byte') return asStored;
  const turned = text.replace(HEBREW_WORD, (word) => [...word].reverse().join(''));
  const asShown = turned === text ? asStored : judgeInOrder(turned, encoding, extra + VISUAL_ORDER);
  return asShown.cost < asStored.cost ? asShown : asStored;
}

/** A far quicker cost, to choose the readings that deserve `judge`. */
export function judgeRoughly(pointed: string): number {
  const { text, extra } = withoutVowelPoints(pointed);
  return roughCost(text) + extra;
}

/** Of the words that the encoding has a say in. The ASCII around them may be code or keys, and is right either way. */
export function oddnessBeyondAscii(texts: readonly string[], encoding: EncodingName): number {
  const words = new Set(textToJudge(texts, encoding).split(ASCII_BUT_LETTERS));
  const text = [...words].filter((word) => /[^\0-\x7f]/.test(word)).join(' ');
  return oddness(text, judge(text, encoding).cost);
}

function withoutVowelPoints(pointed: string): { text: string; extra: number } {
  const text = pointed.replace(VOWEL_POINTS, '');
  return { text, extra: VOWEL_POINT * (pointed.length - text.length) };
}

function judgeInOrder(text: string, encoding: EncodingName, extra: number): Judgement {
  const anyLanguage = textCost(text);
  const cost = Math.min(textCost(text, ENCODINGS[encoding].group), anyLanguage + FOREIGN_LANGUAGE);
  const bonus = SIGN_IN_PLACE_BONUS * SIGNS_IN_PLACE.filter((place) => place.test(text)).length;
  return { cost: cost + extra - bonus, oddness: oddness(text, anyLanguage) };
}
