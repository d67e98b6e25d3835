// UTF-7, HZ, ISO-2022-KR and Hebrew EBCDIC are made of the same bytes as ASCII. These checks are quick and need no
// judge, so that ordinary ASCII, which nearly always breaks the rules of all four, does not wait for one.
import { asLatin1 } from '../../bytes/views';
import type { EncodingName } from '../catalogue';
import { tryDecode } from '../strings';
import { partOf, type Piece } from './sample';

/** An encoding whose rules the sample keeps, and the places that it reads differently from ASCII. */
export interface Suspect {
  encoding: EncodingName;
  excerpts: Piece[];
  /** Bits by which ASCII starts ahead. */
  handicap: number;
}

/**
 * Each pattern matches wherever the encoding departs from ASCII. `run` is shifted text, and `neutral` is evidence
 * neither way: an escaped sign, or a run that the sample ends in. Any other match breaks the rules, as does the padding
 * of base64. The handicap is higher where Lisp's `~{a,~}`, or a mail address, keeps them by chance.
 */
const SHIFTS: readonly [encoding: EncodingName, handicap: number, pattern: RegExp][] = [
  ['utf-7', 16, /(?<neutral>\+-|\+[a-z\d+/]*$)|\+[a-z\d+/]+=(?![\w+])|(?<run>\+[a-z\d+/]{3,}-?)|\+/gi],
  ['hz-gb-2312', 28, /(?<run>~\{(?:[!-w][!-~])+~\})|(?<neutral>~[~\n]|~\{[!-~]*$)|~/g],
  ['iso-2022-kr', 10, /(?<run>\x0e[ -~]+\x0f)|(?<neutral>\x0e[ -~]*$)|\x0e/g],
];

/** Damage may break the rules once for this many sound runs. */
const RUNS_PER_FAULT = 20;
const MAX_EARLY_FAULTS = 3;
const MAX_EXCERPTS = 24;
const MAX_EXCERPT_SIZE = 160;
/** How much of the word around a run is judged with it. */
const CONTEXT_SIZE = 24;

/** Hebrew letters, spaces (`@`), signs and line ends. Digits and Latin letters would be high bytes. */
const HEBREW_EBCDIC = /^[\x05\x0d\x15\x25\x40-\x69\x6b-\x6f\x71\x7a-\x7f]+$/;
const HEBREW_EBCDIC_HANDICAP = 32;

export function suspectsIn(sample: readonly Piece[]): Suspect[] {
  const suspects = SHIFTS.map(([encoding, handicap, pattern]) => ({
    encoding,
    handicap,
    excerpts: runsIn(sample, encoding, pattern),
  }));
  const head = sample[0]!;
  if (head.bytes.includes(0x40) && sample.every(({ bytes }) => HEBREW_EBCDIC.test(asLatin1(bytes))))
    suspects.push({
      encoding: 'cp424',
      handicap: HEBREW_EBCDIC_HANDICAP,
      excerpts: [partOf(head, 0, MAX_EXCERPT_SIZE)],
    });
  return suspects.filter(({ excerpts }) => excerpts.length > 0);
}

/** Different runs, each in its word; none if the sample breaks the rules. */
function runsIn(sample: readonly Piece[], encoding: EncodingName, pattern: RegExp): Piece[] {
  const excerpts = new Map<string, Piece>();
  let [runs, faults] = [0, 0];
  for (const piece of sample.map(fromKnownState)) {
    const text = asLatin1(piece.bytes);
    let previousEnd = 0;
    for (const { 0: match, index, groups } of text.matchAll(pattern)) {
      const before = text.slice(Math.max(previousEnd, index - CONTEXT_SIZE), index);
      previousEnd = index + match.length;
      if (groups!.neutral) continue;
      if (!groups!.run || !isSoundRun(match, encoding)) {
        if (++faults > MAX_EARLY_FAULTS + runs / RUNS_PER_FAULT) return [];
        continue;
      }
      runs++;
      if (excerpts.size === MAX_EXCERPTS || excerpts.has(match)) continue;
      const start = index - /[!-~]*$/.exec(before)![0].length;
      const after = /^[!-*,-}]*/.exec(text.slice(previousEnd, previousEnd + CONTEXT_SIZE))![0];
      excerpts.set(
        match,
        partOf(piece, start, Math.min(previousEnd + after.length, start + MAX_EXCERPT_SIZE)),
      );
    }
  }
  return faults > runs / RUNS_PER_FAULT ? [] : [...excerpts.values()];
}

function isSoundRun(run: string, encoding: EncodingName): boolean {
  // The space ends a run of UTF-7.
  const text = tryDecode(Buffer.from(`${run} `), encoding);
  // No program shifts to write plain letters.
  return text !== null && /[^a-z\d ]/i.test(text);
}

/** A piece from the middle may begin inside a run, so its first word is left out. */
function fromKnownState(piece: Piece): Piece {
  if (piece.offset === 0) return piece;
  return partOf(piece, piece.bytes.findIndex((byte) => byte <= 0x20) + 1 || piece.bytes.length);
}
