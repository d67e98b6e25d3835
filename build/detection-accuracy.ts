// Measures the detector's stated confidence against how often it is right, and prints the tables of docs/detection.md.
// Usage: npx tsx build/detection-accuracy.ts [SEED] [--misses]
import { parseArgs } from 'node:util';
import { memorySource } from '../app/bytes/source';
import { detectEncoding } from '../app/encodings/detection';
import { decodeLoosely } from '../app/encodings/strings';
import { drawCases, drawUnknownCases, type Case } from './detection-accuracy/draw';

const CASES_OF_EACH_KIND = 1000;
const MIN_RIGHT_WHEN_SURE = 0.99;
const BANDS = [0, 0.5, 0.7, 0.9, 0.97, 0.995];

interface Outcome {
  kind: string;
  isRight: boolean;
  isSure: boolean;
  confidence: number;
}

const { values, positionals } = parseArgs({
  options: { misses: { type: 'boolean' } },
  allowPositionals: true,
});
const seed = Number(positionals[0] ?? 3);
const outcomes = await outcomesOf(drawCases(seed, CASES_OF_EACH_KIND));
const unknown = await outcomesOf(drawUnknownCases(seed, CASES_OF_EACH_KIND / 5));

async function outcomesOf(cases: Case[]): Promise<Outcome[]> {
  const found: Outcome[] = [];
  for (const { kind, encoding, bytes, text } of cases) {
    const verdict = await detectEncoding(memorySource(bytes));
    const read = verdict.encoding && decodeLoosely(bytes, verdict.encoding).text;
    // "Binary" is a verdict without doubt too.
    const confidence = verdict.candidates[0]?.confidence ?? 1;
    found.push({ kind, isRight: read === text, isSure: !verdict.ambiguous, confidence });
    if (values.misses && read !== text && !verdict.ambiguous)
      console.error(JSON.stringify([encoding, text.slice(-40), verdict.encoding, read?.slice(-40)]));
  }
  return found;
}

const mean = (some: Outcome[], field: keyof Outcome): number =>
  some.reduce((sum, outcome) => sum + Number(outcome[field]), 0) / some.length;
const percent = (some: Outcome[], field: keyof Outcome): string => `${(100 * mean(some, field)).toFixed(1)}%`;
const printRow = (...cells: (string | number)[]): void => console.log(`| ${cells.join(' | ')} |`);
const sureOf = (some: Outcome[]): Outcome[] => some.filter(({ isSure }) => isSure);

printRow('Text', 'Cases', 'Right', 'Not ambiguous', 'Right when not ambiguous');
printRow('---', '--:', '--:', '--:', '--:');
for (const kind of [...new Set(outcomes.map(({ kind }) => kind)), 'All']) {
  const some = outcomes.filter((outcome) => kind === 'All' || outcome.kind === kind);
  printRow(
    kind,
    some.length,
    percent(some, 'isRight'),
    percent(some, 'isSure'),
    percent(sureOf(some), 'isRight'),
  );
}
console.log();
printRow('Confidence from', 'Cases', 'Stated', 'Observed');
printRow('--:', '--:', '--:', '--:');
for (const from of BANDS) {
  const some = outcomes.filter(({ confidence }) => BANDS.findLast((band) => band <= confidence) === from);
  printRow(from, some.length, percent(some, 'confidence'), percent(some, 'isRight'));
}
console.log();
printRow('Text in an encoding that Hexplain lacks', 'Cases', 'Wrong and not ambiguous');
printRow('---', '--:', '--:');
for (const kind of new Set(unknown.map(({ kind }) => kind))) {
  const some = unknown.filter((outcome) => outcome.kind === kind);
  printRow(kind, some.length, sureOf(some).filter(({ isRight }) => !isRight).length);
}
process.exitCode = Number(mean(sureOf(outcomes), 'isRight') < MIN_RIGHT_WHEN_SURE);
