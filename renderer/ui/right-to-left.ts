const LETTER = String.raw`[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]`;
const RIGHT_TO_LEFT = new RegExp(LETTER, 'u');
/** Only single spaces join words: anything else may be what separates two columns. */
const PHRASE = new RegExp(String.raw`(${LETTER}(?:[ \u200c\u200d]?${LETTER})*)`, 'u');

export function isRightToLeft(text: string): boolean {
  return RIGHT_TO_LEFT.test(text);
}

/** The pieces of `text`, of which every second one is a right-to-left phrase. */
export function splitAtPhrases(text: string): string[] {
  return text.split(PHRASE);
}
