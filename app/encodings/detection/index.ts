import { fileTypeOf } from '../../bytes/file-type';
import type { ByteSource } from '../../bytes/source';
import { asLatin1 } from '../../bytes/views';
import { bomOf, encodingOfBom, unitSizeOf, type EncodingName } from '../catalogue';
import { decodeLoosely } from '../strings';
import { suspectsIn } from './disguises';
import { partOf, sampleOf, sizeOf, type Piece } from './sample';
import {
  hasJisEscapes,
  hasKoreanHeader,
  hasLowControls,
  isResavedUtf16,
  isSurelyUtf8,
  mayBeUtf8ByChance,
  structureOf,
  type Structure,
} from './structure';
import { BINARY, certainVerdict, type Verdict } from './verdict';

export type { EncodingCandidate } from './verdict';

export interface Detection extends Verdict {
  bomLength: number;
  /** Every byte was in the sample, so no further evidence can change the answer. */
  complete: boolean;
}

/** Compressed data has ten times this share of stray controls, and programs and databases more still. */
const MAX_CONTROL_SHARE = 0.01;
const MAX_DELIMITER_SHARE = 0.34;
/** Of high bytes, in text that should have none. */
const MAX_DAMAGE_SHARE = 0.01;
/** A line with one stray control is still a line. */
const MIN_SIZE_WITH_A_CONTROL = 12;
/** In any script, UTF-16 soon has a byte that would be a control by itself. */
const MAX_WIDE_WITHOUT_CONTROLS = 1024;

/**
 * Reads a bounded sample, whatever the size. `evidence` holds offsets to sample as well: places where a scan of
 * the whole source met bytes that the first answer did not expect.
 */
export async function detectEncoding(
  source: ByteSource,
  evidence: readonly number[] = [],
): Promise<Detection> {
  const sample = await sampleOf(source, evidence);
  const head = sample[0]!;
  const complete = sizeOf(sample) === source.size;
  const marked = encodingOfBom(head.bytes);
  if (marked && bearsOutBom(head.bytes, marked)) {
    const bomLength = bomOf(marked)!.length;
    return { ...certainVerdict(marked, partOf(head, bomLength)), bomLength, complete };
  }
  return { ...(await verdictWithoutBom(source, sample)), bomLength: 0, complete };
}

/** Two bytes turn up by chance at the start of binary data, which then has unpaired surrogates throughout. */
function bearsOutBom(head: Uint8Array, encoding: EncodingName): boolean {
  if (unitSizeOf(encoding) === 1) return true;
  const { text, invalid } = decodeLoosely(head.subarray(0, 4096), encoding);
  return invalid <= 3 + text.length / 100;
}

async function verdictWithoutBom(source: ByteSource, sample: readonly Piece[]): Promise<Verdict> {
  const head = sample[0]!;
  const structure = structureOf(sample);
  if (structure.size === 0 && source.size > 0) return BINARY;
  if (isResavedUtf16(head.bytes)) return certainVerdict('utf-8', head);
  const isPdf = structure.high > 0 && asLatin1(head.bytes.subarray(0, 5)) === '%PDF-';
  if (isPdf || (structure.controls > 0 && (await hasBinarySignature(source)))) return BINARY;

  const proven = hasFewControls(structure) ? provenByStructure(sample, structure) : BINARY;
  const sevenBit = proven?.encoding !== 'iso-2022-jp' && (await sevenBitVerdict(sample, structure));
  if (sevenBit) return sevenBit;
  // Plain ASCII and UTF-8 never wait for the judge's models, and are never taken for anything else.
  if (proven?.encoding && structure.controls === 0) {
    if (!mayBeUtf8ByChance(sample, structure)) return proven;
    return (await (await import('./contest')).shortUtf8Verdict(sample)) ?? proven;
  }
  const { byteWiseVerdict, wideVerdict } = await import('./contest');
  let byteWise = proven ?? (await byteWiseVerdict(sample, structure));
  if (proven === BINARY && structure.mayBeViscii) {
    const verdict = await byteWiseVerdict(sample, structure);
    if (verdict.encoding === 'viscii' && !verdict.ambiguous) byteWise = verdict;
  }
  const mayBeWide = structure.controls > 0 || structure.size < MAX_WIDE_WITHOUT_CONTROLS;
  return (mayBeWide && wideVerdict(sample, byteWise)) || byteWise;
}

/** For text made of ASCII's bytes that is not ASCII. Its shifts and line ends may have counted as stray controls. */
async function sevenBitVerdict(sample: readonly Piece[], structure: Structure): Promise<Verdict | null> {
  const { high, size, controls } = structure;
  if (high > size * MAX_DAMAGE_SHARE || (controls > 0 && hasLowControls(sample))) return null;
  if (hasKoreanHeader(sample) && (high === 0 || !isSurelyUtf8(sample, structure)))
    return certainVerdict('iso-2022-kr', sample[0]!);
  const suspects = high === 0 ? suspectsIn(sample) : [];
  return suspects.length > 0 ? (await import('./contest')).disguisedVerdict(sample[0]!, suspects) : null;
}

/** Signatures of two or three letters also begin ordinary words, so this counts only beside other signs. */
async function hasBinarySignature(source: ByteSource): Promise<boolean> {
  const type = await fileTypeOf(source);
  return type !== null && !/^text\/|xml|rtf|postscript|regedit/.test(type.mime);
}

function hasFewControls({ size, controls, isDelimited }: Structure): boolean {
  if (controls <= 1) return controls === 0 || size >= MIN_SIZE_WITH_A_CONTROL;
  return controls <= size * (isDelimited ? MAX_DELIMITER_SHARE : MAX_CONTROL_SHARE);
}

function provenByStructure(sample: readonly Piece[], structure: Structure): Verdict | null {
  if (structure.high === 0)
    return certainVerdict(hasJisEscapes(sample) ? 'iso-2022-jp' : 'ascii', sample[0]!);
  return isSurelyUtf8(sample, structure) ? certainVerdict('utf-8', sample[0]!) : null;
}
