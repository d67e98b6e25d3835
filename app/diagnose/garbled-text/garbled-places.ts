import { chunksOf } from '../../bytes/chunks';
import { asLatin1 } from '../../bytes/views';
import { Decoder } from '../../encodings/decoder';
import { Places } from '../../bytes/places';
import { LineByLine } from '../../garbling/line-by-line';
import { rangeBetween } from '../../encodings/decoded-range';
import type { Repair } from './repair';
import { narrowed } from '../../garbling/before-and-after';
import { segmentsOf } from '../../garbling/line-segments';
import { bomSizeOf } from '../../garbling/text/survey';
import type { SurveyedText } from './surveyed-text';

interface GarbledPlaces {
  places: Places;
  lines: number;
  /** Whether every line was looked at. */
  isComplete: boolean;
}

type Stretch = [start: number, end: number];

/** Characters of text to judge on each side of `listFrom`. Past that, only the lines known from the survey are. */
const JUDGING_BUDGET = 500_000;

/** Counts the lines that `repair` changes, and lists where. */
export async function garbledPlaces(
  surveyed: SurveyedText,
  repair: Repair,
  listFrom: number,
): Promise<GarbledPlaces> {
  const places = new Places(listFrom);
  const decoder = new Decoder(surveyed.encoding, { onError: 'skip' });
  const parts = repair.partial ? new PartFinder(surveyed, repair) : null;
  let lines = 0;
  let isLineCounted = false;
  for await (const piece of decoder.stream(chunksOf(surveyed.source))) {
    const start = decoder.rangeAt(0).offset === 0 ? bomSizeOf(piece) : 0;
    const isListed = places.wantsAnyBefore(decoder.consumed);
    const stretches =
      parts?.stretchesIn(piece, start, decoder.consumed > listFrom) ?? nonAsciiRuns(piece, start, isListed);
    let lineEnd = piece.indexOf(0x0a);
    for (const [from, to] of stretches) {
      if (lineEnd >= 0 && lineEnd < from) [isLineCounted, lineEnd] = [false, piece.indexOf(0x0a, from)];
      if (!isLineCounted) lines++;
      isLineCounted = true;
      if (isListed) places.add(rangeBetween(decoder, piece, from, to));
    }
    if (lineEnd >= 0) isLineCounted = false;
    if (parts?.hasSkipped && places.listed.length > 0) break;
  }
  return { places, lines, isComplete: !parts?.hasSkipped };
}

/** One chain throughout changes everything outside ASCII. For counting alone, one run in each line is enough. */
function* nonAsciiRuns(piece: Uint8Array, start: number, all: boolean): Generator<Stretch> {
  const pattern = all ? /[\0\x80-\xff]+/g : /[\0\x80-\xff][^\n]*/g;
  pattern.lastIndex = start;
  for (const { 0: run, index } of asLatin1(piece).matchAll(pattern)) {
    yield [index, index + run.length];
  }
}

class PartFinder {
  hasSkipped = false;
  private readonly repairer: LineByLine;
  private readonly surveyed: ReadonlySet<string>;
  private readonly budgets = { before: JUDGING_BUDGET, listed: JUDGING_BUDGET };

  constructor({ survey }: SurveyedText, { chains }: Repair) {
    this.repairer = new LineByLine(chains.flat());
    this.surveyed = new Set(survey.lines);
  }

  *stretchesIn(piece: Uint8Array, from: number, isListed: boolean): Generator<Stretch> {
    const side = isListed ? 'listed' : 'before';
    for (const { line, start } of segmentsOf(piece, from)) {
      if (!this.repairer.mayChange(line)) continue;
      this.budgets[side] -= line.length;
      if (this.budgets[side] < 0 && !this.surveyed.has(line)) {
        this.hasSkipped = true;
        continue;
      }
      const offsetOf = (index: number): number => start + Buffer.byteLength(line.slice(0, index));
      for (const change of this.repairer.repair(line)?.edits.flatMap((edit) => narrowed(line, edit)) ?? []) {
        if (change.end > change.start) yield [offsetOf(change.start), offsetOf(change.end)];
      }
    }
  }
}
