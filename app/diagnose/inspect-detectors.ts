import type { ByteSource } from '../bytes/source';
import { labelOf } from '../encodings/catalogue';
import { decodeWindow } from '../encodings/views/window';
import { visibleText } from '../visible-text';
import type { Finding } from './finding';
import type { Verdict } from './inspect-verdict';
import { onlyAt } from './scan/findings';
import { NO_FIX } from './scan/fixes';

const COMPARED_SIZE = 1024;
const EXAMPLE_LENGTH = 40;

export type Detector = (
  source: ByteSource,
  verdict: Verdict,
  listFrom: number,
) => Promise<Finding | Finding[] | null>;

/** The findings that do not come from the scan of the text, in the order they are shown. */
export const DETECTORS: readonly Detector[] = [
  ambiguousEncoding,

  async (...given) => (await import('./garbled-text/findings')).repairFindings(...given),
  async (source, { encoding }, listFrom) =>
    (await import('./unwrap/findings')).findWrapping(source, encoding !== null, listFrom),
];

async function ambiguousEncoding(
  source: ByteSource,
  { ambiguous, candidates }: Verdict,
  listFrom: number,
): Promise<Finding | null> {
  const [best, rival] = candidates;
  if (!ambiguous || !best || !rival) return null;
  const ours = await decodeWindow(source, best.encoding, rival.previewOffset, COMPARED_SIZE);
  const theirs = await decodeWindow(source, rival.encoding, rival.previewOffset, COMPARED_SIZE);
  const index = Math.max(
    0,
    ours.codes.findIndex((code, at) => code !== theirs.codes[at]),
  );
  const range = { offset: ours.offsets[index] ?? 0, length: ours.lengths[index] ?? 0 };
  const readings = [best, rival].map(({ encoding, preview }) => {
    const example = [...preview.trim()].slice(0, EXAMPLE_LENGTH).join('');
    return `${labelOf(encoding)} ("${visibleText(example)}")`;
  });
  const message = `The encoding is a close call between ${readings.join(' and ')}. Choose the one that reads right.`;
  return { kind: 'ambiguous-encoding', ...onlyAt(range, listFrom), message, ...NO_FIX };
}
