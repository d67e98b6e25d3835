import type { ExaminedText, Explanation } from '../explanation';

/** Documents whose escapes are their own. What is wrong with their values is for other detectors to say. */
const DOCUMENT_TYPE = /json|html|xml|rtf|pdf/;

export async function escapedText(data: ExaminedText): Promise<Explanation[]> {
  if (DOCUMENT_TYPE.test(data.verdict.type)) return [];
  const sample = data.scan.signedLines;
  return sample.size > 0 ? (await import('./explain-escapes')).explainEscapes(data, sample) : [];
}
