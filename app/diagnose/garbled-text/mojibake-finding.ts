import { countOf } from '../../numbers';
import { visibleText } from '../../visible-text';
import type { Finding } from '../finding';
import { onlyAt } from '../scan/findings';
import { placesOf } from '../../bytes/places';
import { garbledPlaces } from './garbled-places';
import type { Repair } from './repair';
import type { RepairSample, Span } from '../../garbling/before-and-after';
import type { Subject } from './surveyed-text';

const EXAMPLE_LENGTH = 32;

/** Its count is of lines; its places are every garbled spot. */
export async function mojibakeFinding(subject: Subject, repair: Repair, listFrom: number): Promise<Finding> {
  const fix = { fix: repair.recipe, fixLabel: 'Repair' };
  if (repair.chains.length === 0) {
    return { kind: 'mojibake', ...onlyAt(subject.cesu8!, listFrom), message: repair.summary, ...fix };
  }
  const { places, lines, isComplete } = await garbledPlaces(subject, repair, listFrom);
  const where = placesOf(places) ?? { offset: 0, length: 0, places: [] };
  const count = Math.max(1, lines);
  const extent = `${isComplete ? '' : 'at least '}${countOf(count, 'line')}`;
  const account =
    repair.chains.length === 1
      ? `${repair.summary.slice(0, -1)}, on ${extent}.`
      : `The text is garbled in several ways, on ${extent}. ${repair.summary}`;
  const message = repair.samples[0] ? `${account} ${exampleOf(repair.samples[0])}` : account;
  return { kind: 'mojibake', ...where, count, message, ...fix };
}

/** `JosÃ© → José`: the first changed word. */
function exampleOf({ before, after }: RepairSample): string {
  const first = before.findIndex(({ mark }) => mark !== 'same');
  const wordOf = (spans: Span[]): string => {
    const start = /\w*$/.exec(spans[first - 1]?.text ?? '')![0];
    const rest = spans
      .slice(first)
      .map(({ text }) => text)
      .join('');
    const word = start + /^[^]?[^ \t\r\n,;"]*/u.exec(rest)![0];
    return visibleText([...word].slice(0, EXAMPLE_LENGTH).join(''));
  };
  return `${wordOf(before)} → ${wordOf(after)}`;
}
