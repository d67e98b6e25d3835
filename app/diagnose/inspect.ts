import { chunksOf } from '../bytes/chunks';
import { readBytes, type ByteSource } from '../bytes/source';
import { unitSizeOf, withByteOrderOf, type EncodingName } from '../encodings/catalogue';
import { confirmDuring, type Confirmed } from '../encodings/confirm';
import { detectEncoding } from '../encodings/detection';
import { arbitrate, settlesEverything } from './arbiter';
import { toFinding, type Explanation } from './explanation';
import type { Finding } from './finding';
import { surveyAfter, type SurveyedText } from './garbled-text/surveyed-text';
import { DETECTORS } from './detectors';
import { verdictOf, type Verdict } from './verdict';
import { scanText, type TextScan } from './scan';
import type { LineEndCounts } from '../characters/text-probe';

export interface InspectOptions {
  /** Read the data in this encoding, whatever is detected. */
  encoding?: EncodingName;
  /** Each finding lists its places from this offset. */
  listFrom?: number;
  /** The file's name, whose extension the content may contradict. */
  name?: string;
}

export interface Inspection extends Verdict {
  lineEnds: LineEndCounts;
  /** A leading BOM and BOMs further on are two findings of one kind. */
  findings: Finding[];
}

export interface Explained {
  verdict: Verdict;
  scan: TextScan | null;
  /** Those that the arbiter accepted, causes first. */
  explanations: Explanation[];
}

export async function inspect(source: ByteSource, options: InspectOptions = {}): Promise<Inspection> {
  return inspectionOf(await explain(source, options));
}

export function inspectionOf({ verdict, scan, explanations }: Explained): Inspection {
  const lineEnds = scan?.lineEnds.counts ?? { lf: 0, crlf: 0, cr: 0 };
  return { ...verdict, lineEnds, findings: explanations.map(toFinding) };
}

/** The one diagnosis, which `inspect` shows and `solve` acts on. It reads all of the source. */
export async function explain(
  source: ByteSource,
  { encoding, listFrom = 0, name }: InspectOptions = {},
  detectors = DETECTORS,
): Promise<Explained> {
  const { detection, result: scan } = await detectAndScan(source, encoding, listFrom);
  const verdict = await verdictOf(source, detection, encoding);
  let survey: Promise<SurveyedText> | undefined;
  const surveyed = (): Promise<SurveyedText> => (survey ??= surveyAfter(scan!, source));
  const data = { source, name, verdict, listFrom, scan, ...(scan && { surveyed }) };

  const proposals: Explanation[] = [];
  for (const detect of detectors) {
    proposals.push(...[await detect(data)].flat().filter((proposal) => proposal !== null));
    if (proposals.some(settlesEverything)) break;
  }
  const explanations = arbitrate(proposals);
  const corrected = { ...verdict, ...(encoding ? {} : explanations[0]?.cause?.verdict) };
  const isScanValid =
    scan && corrected.encoding && unitSizeOf(corrected.encoding) === unitSizeOf(scan.encoding);
  return { verdict: corrected, scan: isScanValid ? scan : null, explanations };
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
