import type { Recipe } from '../../steps/catalogue';
import { formatRecipe, makeStep } from '../../steps/recipe';
import { formatChain, formatMistake, type Chain, type Mistake } from '../../garbling/chain';
import {
  adviceFor,
  CESU_8_ADVICE,
  CESU_8_SUMMARY,
  describeChain,
  type Advice,
} from '../../garbling/describe-chain';
import { LineByLine } from '../../garbling/line-by-line';
import type { Edit } from '../../garbling/line/reading';
import { sampleOf, type RepairSample } from '../../garbling/before-and-after';
import { readingSteps, undoingSteps, type SurveyedText } from './surveyed-text';
import { isUtf16, undoChain } from '../../garbling/undo-chain';

/** One reading of a garbled text, as plain data. */
export interface Repair extends Advice {
  /** One, unless different parts were garbled in different ways. None for CESU-8 alone. */
  chains: Chain[];
  /** The recipe judges each line and leaves the sound parts alone. */
  partial: boolean;
  /** The mistakes in plain words. */
  summary: string;
  /** From 0 to 1: how often such a result is right. Null for a chain that the user chose. */
  confidence: number | null;
  /** The same for what it changes, whatever it leaves garbled. */
  confidenceInChanges: number | null;
  /** From the source's bytes to the repaired text. */
  recipe: string;
  /** Some characters lacked a byte, and are guesses. */
  guessed: boolean;
  samples: RepairSample[];
}

interface EditedLine {
  line: string;
  edits: readonly Edit[];
}

const MAX_SAMPLES = 8;

/** Given a `rival` chain, the samples show only lines that the two repair differently. */
export function wholeRepair(surveyed: SurveyedText, chain: Chain, rival?: Chain): Repair {
  const { lines, head } = surveyed.survey;
  const edited: EditedLine[] = [];
  for (const line of chain.some(({ written }) => isUtf16(written)) ? [head] : lines) {
    const text = undoChain(line, chain);
    if (text === null || text === line || (rival && text.normalize() === undoChain(line, rival)?.normalize()))
      continue;
    edited.push({ line, edits: [{ start: 0, end: line.length, text, chain, guess: null }] });
    if (edited.length === MAX_SAMPLES) break;
  }
  return repairOf(surveyed, [chain], undoingSteps(chain), edited);
}

/** Null where the mistakes change none of the surveyed lines. Its confidence is the mean of those lines'. */
export function partialRepair(surveyed: SurveyedText, mistakes: readonly Mistake[]): Repair | null {
  const repairer = new LineByLine(mistakes);
  const edited = surveyed.survey.lines.flatMap((line) => {
    const repair = repairer.repair(line);
    return repair ? [{ line, ...repair }] : [];
  });
  if (edited.length === 0) return null;
  const chains = [
    ...new Map(edited.flatMap(({ edits }) => edits.map(({ chain }) => [formatChain(chain), chain]))).values(),
  ];
  // The recipe looks only for the mistakes that the summary names.
  const named = new Set(chains.flat().map(formatMistake));
  const step = makeStep('repair-parts', { mistakes: [...named].join(',') });
  const meanOf = (key: 'confidence' | 'confidenceInChanges'): number =>
    edited.reduce((sum, each) => sum + each[key], 0) / edited.length;
  return {
    ...repairOf(surveyed, chains, [step], variedFirst(edited)),
    partial: true,
    confidence: meanOf('confidence'),
    confidenceInChanges: meanOf('confidenceInChanges'),
  };
}

export function cesu8Repair(surveyed: SurveyedText): Repair {
  return repairOf(surveyed, [], [], []);
}

function repairOf(
  surveyed: SurveyedText,
  chains: Chain[],
  steps: Recipe,
  edited: readonly EditedLine[],
): Repair {
  const guesses = edited.flatMap(({ edits }) => edits.flatMap(({ guess }) => guess ?? []));
  const remarks = [
    guesses.some(({ lowerCased }) => lowerCased) && 'The garbled text was then put in lower case.',
    surveyed.cesu8 && CESU_8_SUMMARY,
  ];
  return {
    chains,
    partial: false,
    summary: [...chains.map(describeChain), ...remarks.filter(Boolean)].join(' '),
    ...(chains[0] ? adviceFor(chains[0]) : CESU_8_ADVICE),
    confidence: null,
    confidenceInChanges: null,
    recipe: formatRecipe([...readingSteps(surveyed), ...steps]),
    guessed: guesses.length > 0,
    samples: edited.slice(0, MAX_SAMPLES).map(({ line, edits }) => sampleOf(line, edits)),
  };
}

/** A line for each chain, and one with a guess, come before more of the same. */
function variedFirst(edited: readonly EditedLine[]): EditedLine[] {
  const kindOf = ({ edits }: EditedLine): string =>
    [...new Set(edits.map(({ chain, guess }) => formatChain(chain) + !guess))].join();
  const firstOfKind = new Set(new Map(edited.toReversed().map((each) => [kindOf(each), each])).values());
  return edited.toSorted((a, b) => Number(firstOfKind.has(b)) - Number(firstOfKind.has(a)));
}
