// What speaks for and against a reading, as numbers of about the same size. How much each counts is fitted by
// `npm run weights`, which must be run again after any change here or in the search.
import { oddness, textCost } from '../../judge';
import { lookalikeLettersIn } from '../../judge/lookalike-letters';
import { clamp } from '../../numbers';
import { narrowed } from '../before-and-after';
import { formatChain, type Mistake } from '../chain';
import { mendsOnlyControls } from '../likely-mistakes';
import { isLegacy, isMultiByte, isSelfEvident, isUtf16 } from '../undo-chain';
import { alphabetLetters } from './listed-letters';
import { changedWords, tellingWords, withoutRepeats } from './odd-words';
import { originOf, totalCost, type Reading } from './reading';

const NON_ASCII = /[^\0-\x7f]/gu;
const LETTER = /[\p{L}\p{M}]/gu;
const UNSEEN = /[\p{C}\p{Default_Ignorable_Code_Point}]/gu;
const LONE = /(?<![\p{L}\p{M}])[^\0-\x7f](?![\p{L}\p{M}])/gu;
const MIXED_SCRIPTS = /[A-Za-z](?=[\u0370-\u1dff\u3000-\ud7ff])|[\u0370-\u1dff\u3000-\ud7ff](?=[A-Za-z])/g;
const EVERYDAY_WESTERN = /[\xa0-\xff\u2010-\u2026€™]/g;

const count = (text: string, pattern: RegExp): number => text.match(pattern)?.length ?? 0;
const share = (part: number, whole: number): number => part / Math.max(1, whole);
/** The tenth bit of anything says less than the first. */
const damped = (value: number): number => Math.sign(value) * Math.log1p(Math.abs(value));

function once(words: readonly string[]): string {
  return [...new Set(words.map(withoutRepeats))].join(' ');
}

/** A row for each reading, and a last one for "garbled, but none of these is right". */
export function evidenceFor(line: string, readings: readonly Reading[]): number[][] {
  const lineCost = textCost(line);
  const rows = readings.map((reading) => weigh(line, lineCost, reading));
  const gains = readings.map(({ textCost, surprise }) => lineCost - textCost - surprise);
  const best = Math.max(...gains);
  const withRivals = rows.map((row, index) => {
    const lead = gains[index]! - Math.max(0, ...gains.filter((_, other) => other !== index));
    const standing = [0, clamp((best - gains[index]!) / 10, 0, 4), damped(lead * row.novelty)];
    return [...standing, ...lastStepOf(readings[index]!, readings), ...row.values];
  });
  return [...withRivals, [1, ...withRivals[gains.indexOf(best)]!.slice(1)]];
}

/** Where a rival stops one code page short of it, the question is whether that rival's text was meant. */
function lastStepOf(reading: Reading, rivals: readonly Reading[]): number[] {
  const [first, ...later] = reading.edits[0]!.chain;
  const short =
    isLegacy(first!) && rivals.find(({ edits }) => formatChain(edits[0]!.chain) === formatChain(later));
  if (!short) return [0, 0, 0, 0];
  const gain = totalCost(short) - totalCost(reading);
  return [
    1,
    damped(gain),
    Math.min(1, lookalikeLettersIn(short.text).length),
    damped(alphabetLetters(short.text)),
  ];
}

/** `novelty` is the share of its changes that are not repeats. */
function weigh(line: string, lineCost: number, reading: Reading): { values: number[]; novelty: number } {
  const changes = reading.edits.flatMap((edit) => narrowed(line, edit));
  const words = changedWords(line, changes);
  const before = once(words.map(({ before }) => before));
  const after = once(words.map(({ after }) => after));
  const taken = changes.map(({ start, end }) => line.slice(start, end)).join('');
  const made = changes.map(({ text }) => text).join('');
  const [madeCount, madeKinds] = [[...made].length, new Set(made).size];
  const novelty = share(Math.max(1, madeKinds), madeCount);

  const chains = [...new Map(changes.map(({ chain }) => [formatChain(chain), chain])).values()];
  const supposes = (test: (mistake: Mistake) => boolean): number => Number(chains.flat().some(test));
  const guesses = changes.flatMap(({ guess }) => guess ?? []);
  const [costBefore, costAfter] = [textCost(before), textCost(after)];
  const costInOwnLanguages = chains.length === 1 ? textCost(after, originOf(chains[0]!)) : costAfter;
  const [oddBefore, oddAfter] = [oddness(before, costBefore), oddness(after, costInOwnLanguages)];
  const gain = lineCost - reading.textCost;
  const untouched = Math.max(0, tellingWords(line).length - words.length);

  const mistakes = [
    reading.surprise / 10,
    Number(reading.surprise <= 0),
    Number(chains.flat().every(isSelfEvident)),
    Number(chains.some(mendsOnlyControls)),
    supposes(isLegacy),
    supposes(({ read }) => read === 'windows-1252' || read === 'iso-8859-1'),
    supposes(({ written }) => isMultiByte(written)),
    supposes(({ read }) => isMultiByte(read)),
    supposes(({ written }) => isUtf16(written)),
    supposes(({ read }) => isUtf16(read)),
    damped(chains.flat().length - 1),
    damped(chains.length - 1),
  ];
  const gains = [
    damped(costBefore - costAfter),
    damped(costBefore - costInOwnLanguages - reading.surprise),
    damped(gain * novelty),
    clamp(share(gain, madeCount) / 10, -2, 4),
    damped(new Set(taken).size),
    damped(madeKinds),
    novelty,
  ];
  const ofSide = (words: string, changed: string, odd: number): number[] => [
    damped(odd),
    clamp(share(odd, words.length) / 4, -2, 4),
    damped(words.length),
    share(count(changed, LETTER), changed.length),
    share(count(changed, EVERYDAY_WESTERN), changed.length),
    share(count(words, /[A-Za-z]/g), words.length),
    share(count(words, /\p{Lu}/gu), count(words, LETTER)),
    share(count(words, LONE), count(words, NON_ASCII)),
    damped(count(words, /\p{Ll}\p{Lu}/gu)),
    damped(count(words, MIXED_SCRIPTS)),
    Math.min(1, share(lookalikeLettersIn(words).length, changed.length)),
    damped(count(changed, UNSEEN)),
    damped(count(changed, /\ufffd/g)),
  ];
  const meantThisWay = [
    damped(alphabetLetters(taken.length > 4 ? line : '')),
    damped(count(taken, /[!-~]/g)),
    // U+0085 is also the line end of mainframes, after which no space follows.
    share(count(before, /\x85(?! )/g), count(before, NON_ASCII)),
    Number(taken.length === made.length && count(made, LETTER) < count(taken, LETTER)),
  ];
  const whatIsLeft = [
    damped(untouched),
    damped(
      Math.max(
        0,
        words.reduce((sum, word) => sum + count(word.after, NON_ASCII), 0) - count(made, NON_ASCII),
      ),
    ),
    clamp(share(oddness(reading.text, reading.textCost), reading.text.length) / 2, -2, 4),
    damped(costInOwnLanguages - costAfter),
    damped(guesses.filter(({ lowerCased }) => !lowerCased).length),
    damped(guesses.filter(({ lowerCased }) => lowerCased).length),
    damped(guesses.reduce((sum, { doubt }) => sum + 4 * doubt, 0)),
    Math.max(0, ...guesses.map(({ surprise }) => surprise)) / 5,
    Number(line.includes('\n')),
  ];
  const sides = [...ofSide(before, taken, oddBefore), ...ofSide(after, made, oddAfter)];
  return { values: [...mistakes, ...gains, ...sides, ...meantThisWay, ...whatIsLeft], novelty };
}
