// A draw of sound and garbled texts, each with what it was.
import { ENCODINGS } from '../../app/encodings/catalogue';
import { tryEncode } from '../../app/encodings/strings';
import type { Mistake } from '../../app/garbling/chain';
import {
  familiarSuspect,
  mendsOnlyControls,
  suspectFor,
  USUAL_SUSPECTS,
  type Suspect,
} from '../../app/garbling/likely-mistakes';
import { garble, isLegacy, isMultiByte, isSelfEvident, isUtf16 } from '../../app/garbling/undo-chain';
import { textCost } from '../../app/judge';
import type { Corpus } from './corpus';
import type { Dice } from './dice';
import { fragment, inRecord, soundLine } from './sound-lines';

export interface Case {
  kind: string;
  text: string;
  original: string;
  /** The garbled text was put in lower case, so the original's case is gone. */
  isLowerCased?: boolean;
  suspects: readonly Suspect[];
}

const isWestern = ({ read }: Mistake): boolean => read === 'windows-1252' || read === 'iso-8859-1';
const family = (test: (suspect: Suspect) => boolean): [number, Suspect][] =>
  USUAL_SUSPECTS.filter(test).map((suspect) => [2 ** (-suspect.cost / 2), suspect]);

const UTF8_AS_WESTERN = family((suspect) => isSelfEvident(suspect) && isWestern(suspect));
const FAMILIES: [number, [number, Suspect][]][] = [
  [36, UTF8_AS_WESTERN],
  [12, family((suspect) => isSelfEvident(suspect) && !isWestern(suspect))],
  [7, family(({ written, read }) => written === 'utf-8' && isMultiByte(read))],
  [18, family((suspect) => isLegacy(suspect) && isWestern(suspect))],
  [18, family((suspect) => isLegacy(suspect) && !isWestern(suspect) && !isUtf16(suspect.read))],
  [8, family(({ written, read }) => isUtf16(written) || isUtf16(read))],
  [1, family((suspect) => mendsOnlyControls([suspect]))],
];

/** What befalls misread UTF-8 afterwards. */
const LOSSES: ((text: string, dice: Dice) => string)[] = [
  (text) => text.replaceAll('\xa0', ' '),
  (text) => text.replace(/\xa0 ?/g, ' ').trimEnd(),
  (text) => text.replaceAll('\xad', ''),
  (text) => text.replace(/[\x81\x8d\x8f\x90\x9d\xad]/g, ''),
  (text) => text.replace(/[\x80-\x9f\xad]/g, '').replaceAll('\xa0', ' '),
  (text, dice) => text.replace(/[\x80-\x9f]/g, dice.pick(['', '?', '\ufffd'])),
  (text) => text.toLowerCase(),
];

/** Three in five are sound. */
export function drawCase(corpus: Corpus, dice: Dice): Case {
  const isSound = dice.chance(0.6);
  for (;;) {
    const drawn = isSound ? soundCase(corpus, dice) : garbledCase(corpus, dice);
    if (drawn) return drawn;
  }
}

function soundCase(corpus: Corpus, dice: Dice): Case {
  const { kind, text } = dice.chance(0.08) ? severalLines(corpus, dice, 0.3) : soundLine(corpus, dice, 0.5);
  const mistake = dice.weighted(dice.weighted(FAMILIES));
  return { kind: `sound ${kind}`, text, original: text, suspects: suspectsFor([mistake], dice) };
}

function severalLines(corpus: Corpus, dice: Dice, oddShare: number): { kind: string; text: string } {
  const one = (groups: string[][]): string[][] => [dice.pick(groups)];
  const narrow = {
    ...corpus,
    messages: one(corpus.messages),
    places: one(corpus.places),
    sayings: [] as string[][],
  };
  narrow.sayings = narrow.messages;
  if (dice.chance(0.7)) narrow.places = narrow.messages;
  const share = dice.chance(oddShare) ? 0.9 : 0;
  return {
    kind: 'lines',
    text: dice.several(2, dice.pick([3, 8, 30]), () => soundLine(narrow, dice, share).text).join('\n'),
  };
}

/** A file that is known to have some mistakes is searched for those alone, and more readily just after one. */
function suspectsFor(chain: readonly Mistake[], dice: Dice): readonly Suspect[] {
  return dice.chance(0.8) ? USUAL_SUSPECTS : chain.map(dice.chance(0.7) ? familiarSuspect : suspectFor);
}

function garbledCase(corpus: Corpus, dice: Dice): Case | null {
  const mistakes = dice.weighted(FAMILIES);
  const mayBeAscii = mistakes.every(([, { written, read }]) => isUtf16(written) || isUtf16(read));
  // People try a connection with a few accented letters, and only UTF-8 holds most odd text.
  const oddShare = mistakes[0]![1].written === 'utf-8' ? 0.15 : 0.02;
  const loss = mistakes === UTF8_AS_WESTERN && dice.chance(0.35) ? dice.pick(LOSSES) : null;
  for (let attempt = 0; attempt < 100; attempt++) {
    const line = dice.chance(0.08) ? severalLines(corpus, dice, 0.02) : soundLine(corpus, dice, oddShare);
    // A lost space at the very end leaves no trace to judge a repair by.
    const spelled = loss ? line.text.replace(/ +$/, '') : line.text;
    const original =
      mayBeAscii && dice.chance(0.4) ? spelled.normalize('NFD').replace(/[^\n -~]/g, '') : spelled;
    const first = dice
      .several(6, 6, () => dice.weighted(mistakes))
      .find((mistake) => suits(original, mistake));
    if (!first) continue;
    const again =
      isUtf16(first.written) || isUtf16(first.read)
        ? 0
        : dice.weighted([
            [86, 0],
            [12, 1],
            [2, 2],
          ]);
    // People seldom bring a single wrong letter, or a code page's garbling that was then garbled again.
    const isScant =
      isLegacy(first) && original.replace(/[\0-\x7f]/g, '').length === 1 && original.length < 20;
    if ((isScant && dice.chance(0.6)) || (isLegacy(first) && again > 0 && dice.chance(0.8))) continue;
    const chain = [first, ...dice.several(again, again, () => dice.weighted(UTF8_AS_WESTERN))];
    const whole = garble(original, chain);
    // A lost byte that is then garbled again leaves nothing to go on.
    if (again > 0 && garble(original, [first]).includes('\ufffd')) continue;
    const text = loss ? loss(whole, dice) : withMarks(whole, chain.at(-1)!, dice);
    // Most text has nothing to lose in a given way, so a loss waits for text that has.
    if (text === original || (loss && text === whole && attempt < 40)) continue;
    const kind =
      text !== whole || text.includes('\ufffd') ? 'lost bytes' : original.length < 16 ? 'short' : 'garbled';
    const isLowerCased = text !== whole && text === whole.toLowerCase();
    const drawn = { kind, text, original, isLowerCased, suspects: suspectsFor(chain, dice) };
    return dice.chance(0.18) && !mayBeAscii ? besideSoundText(drawn, corpus, dice) : drawn;
  }
  return null;
}

/** People write in a page that was made for their language. */
function suits(text: string, { written }: Mistake): boolean {
  if (text.trim().length < 2 || !tryEncode(text, written)) return false;
  return textCost(text, ENCODINGS[written].group) < textCost(text) + 8;
}

/** Programs differ in what they put for the bytes that an East Asian encoding cannot read. */
function withMarks(text: string, last: Mistake, dice: Dice): string {
  if (last.written !== 'utf-8' || !isMultiByte(last.read)) return text;
  return text.replaceAll('\ufffd', dice.pick(['\ufffd', last.read === 'shift_jis' ? '・' : '?']));
}

function besideSoundText(one: Case, corpus: Corpus, dice: Dice): Case {
  const other = dice.chance(0.3) && one.suspects === USUAL_SUSPECTS ? fragment(corpus, dice) : null;
  const chain = dice.several(1, 2, () => dice.weighted(UTF8_AS_WESTERN));
  const drawn = other
    ? { ...one, text: `${one.text}, ${garble(other, chain)}`, original: `${one.original}, ${other}` }
    : one;
  const sound = dice.several(1, 2, () =>
    dice.chance(0.1) ? soundLine(corpus, dice, 1).text : fragment(corpus, dice),
  );
  const at = dice.between(0, sound.length);
  const record = drawn.text.includes('\n')
    ? `\0\n${sound.join('\n')}`
    : inRecord(sound.toSpliced(at, 0, '\0'), dice);
  const [text, original] = [drawn.text, drawn.original].map((value) => record.replace('\0', () => value));
  return {
    ...drawn,
    kind: drawn.kind === 'lost bytes' ? drawn.kind : 'in part',
    text: text!,
    original: original!,
  };
}

/** U+FFFD for what is gone is right. So is any case, once the case itself is gone. */
export function isRight(result: string, { text, original, isLowerCased }: Case): boolean {
  if (result === original) return true;
  if (text === original) return false;
  if (isLowerCased && result.toLowerCase() === original.toLowerCase()) return true;
  const kept = result.split(original.includes('?') ? /\ufffd+/ : /[\ufffd?]+/);
  if (kept.length === 1 || kept.join('').length < original.length / 2) return false;
  let ends = [0];
  kept.forEach((part, index) => {
    const starts =
      index === 0 ? ends : [...new Set(ends.flatMap((end) => [1, 2, 3, 4].map((gone) => end + gone)))];
    ends = starts.filter((start) => original.startsWith(part, start)).map((start) => start + part.length);
  });
  return ends.includes(original.length);
}
