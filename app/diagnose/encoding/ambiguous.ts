import { onlyAt } from '../../bytes/places';
import { labelOf } from '../../encodings/catalogue';
import { decodeWindow } from '../../encodings/views/window';
import { visibleText } from '../../visible-text';
import type { Examined, Explanation } from '../explanation';

const COMPARED_SIZE = 1024;
const EXAMPLE_LENGTH = 40;
/** With less confidence than this between them, neither of the two best reads well. */
const MIN_CLOSE_CALL = 0.4;

export async function ambiguousEncoding({
  source,
  verdict,
  listFrom,
}: Examined): Promise<Explanation | null> {
  const [best, rival] = verdict.candidates;
  if (!verdict.ambiguous || !best || !rival) return null;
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
  const doubt =
    best.confidence + rival.confidence < MIN_CLOSE_CALL
      ? `is unclear, and may be none that Hexplain knows. The likeliest are ${readings.join(' and ')}`
      : `is a close call between ${readings.join(' and ')}`;
  return {
    kind: 'ambiguous-encoding',
    ...onlyAt(range, listFrom),
    message: `The encoding ${doubt}. Choose the one that reads right.`,
    fix: null,
    // Any character may be another in the other encoding, so no fix that changes one is safe yet.
    cause: { confidence: 0.5, accountsFor: { earliest: [], unknownFrom: 0 } },
  };
}
