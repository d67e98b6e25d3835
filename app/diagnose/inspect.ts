import { chunksOf } from '../bytes/chunks';
import { readBytes, type ByteSource } from '../bytes/source';
import { withByteOrderOf, type EncodingName } from '../encodings/catalogue';
import { confirmDuring, type Confirmed } from '../encodings/confirm';
import { detectEncoding } from '../encodings/detection';
import type { Finding } from './finding';
import { DETECTORS } from './inspect-detectors';
import { verdictOf, type Verdict } from './inspect-verdict';
import { scanText, type TextScan } from './scan';
import { findingsOf } from './scan/findings';
import type { LineEndCounts } from '../characters/text-probe';

export interface InspectOptions {
  /** Read the data in this encoding, whatever is detected. */
  encoding?: EncodingName;
  /** Each finding lists its places from this offset. */
  listFrom?: number;
}

export interface Inspection extends Verdict {
  lineEnds: LineEndCounts;
  /** A leading BOM and BOMs further on are two findings of one kind. */
  findings: Finding[];
}

/** Reads the whole source: once, unless what it meets overturns the sampled verdict. */
export async function inspect(
  source: ByteSource,
  { encoding, listFrom = 0 }: InspectOptions = {},
): Promise<Inspection> {
  const { detection, result: scan } = await detectAndScan(source, encoding, listFrom);
  const verdict = await verdictOf(source, detection, encoding);
  const findings: Finding[] = [];
  for (const detect of DETECTORS) findings.push(...[(await detect(source, verdict, listFrom)) ?? []].flat());
  if (scan) findings.push(...findingsOf({ ...scan, hasBom: verdict.bom, listFrom }));
  return { ...verdict, lineEnds: scan?.lineEnds.counts ?? { lf: 0, crlf: 0, cr: 0 }, findings };
}

async function detectAndScan(
  source: ByteSource,
  forced: EncodingName | undefined,
  listFrom: number,
): Promise<Confirmed<TextScan>> {
  const detection = await detectEncoding(source);
  if (!forced)
    return confirmDuring(source, detection, (encoding, chunks, onFault) =>
      scanText(chunks, encoding, listFrom, onFault),
    );
  const encoding = withByteOrderOf(await readBytes(source, 0, 4), forced);
  return { detection, result: await scanText(chunksOf(source), encoding, listFrom) };
}
