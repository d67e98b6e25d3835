import type { ByteSource } from '../../bytes/source';
import { detectEncoding } from '../../encodings/detection';
import { countOf, describeSize, KIB } from '../../numbers';
import type { Part, Structure } from '../part';
import { contentOfValue, holdsParts } from './content';
import type { Opening, Value } from './cursor';
import { marksOf, type TextDocument } from './document';
import { documentOf } from './recognise';
import { fromRaw, unescaped } from './style';

/** A part that has begun and not yet ended. */
interface Branch {
  opening: Opening;
  count: number;
  /** Null once they were too many to keep, and must be found again when asked for. */
  children: Part[] | null;
  weight: number;
}

/** Of all the children kept at one time. Each weighs 1, and 1 for each KiB of the text that it keeps alive. */
const MAX_WEIGHT = 20_000;
const MAX_WEIGHT_OF_ONE = 256;
const SUMMARY_LENGTH = 80;

export async function readDocument(source: ByteSource): Promise<Structure | null> {
  const text = await documentOf(source, (await detectEncoding(source)).encoding);
  return text && { format: text.format, children: () => partsOf(text) };
}

/** One pass makes whole branches while they are small, so that a listing does not read each level again. */
async function* partsOf(text: TextDocument): AsyncGenerator<Part> {
  const open: Branch[] = [];
  let [total, lastOffset] = [0, text.start];
  for await (const marks of marksOf(text)) {
    for (const mark of marks) {
      if (mark.mark === 'open') {
        open.push({
          opening: mark,
          count: 0,
          children: open.at(-1)?.children === null ? null : [],
          weight: 0,
        });
        continue;
      }
      if (mark.mark === 'value' && mark.name === null) continue;
      const closed = mark.mark === 'close' ? open.pop()! : null;
      total -= closed?.weight ?? 0;
      const parent = open.at(-1);
      if (parent) parent.count++;
      if (parent?.children === null) continue;
      const part = mark.mark === 'close' ? branchPart(text, closed!, mark) : valuePart(text, mark);
      if (!parent) {
        yield part;
        continue;
      }
      const end = part.offset + part.length;
      const weight = (closed?.weight ?? 0) + 1 + Math.min(MAX_WEIGHT_OF_ONE, (end - lastOffset) / KIB);
      lastOffset = end;
      parent.children.push(part);
      parent.weight += weight;
      if ((total += weight) <= MAX_WEIGHT) continue;
      const heaviest = open.reduce((most, branch) => (branch.weight > most.weight ? branch : most));
      total -= heaviest.weight;
      Object.assign(heaviest, { children: null, weight: 0 });
    }
  }
}

function branchPart(text: TextDocument, branch: Branch, { end, note }: { end: number; note?: string }): Part {
  const { name, kind, offset, scanner } = branch.opening;
  const { children, count } = branch;
  // An element with nothing but text is that text.
  if (count === 1 && children?.[0]?.name === name) return children[0];
  const part: Part = {
    name,
    kind,
    offset,
    length: end - offset,
    summary: note ? '' : countOf(count, 'part'),
    note,
  };
  if (count > 0) part.children = () => children ?? partsOf({ ...text, start: offset, scanner });
  return part;
}

function valuePart(text: TextDocument, value: Value): Part {
  const { name, kind, offset, length, raw, style } = value;
  const content = raw === null || style.isBinary || style.layer ? null : unescaped(raw, style);
  const size = describeSize(length) + (style.layer ? ` of ${style.layer.name}` : '');
  const summary = content === null ? size : glimpseOf(content);
  const part: Part = {
    name: name!,
    kind,
    offset,
    length,
    summary: value.type ? `${value.type}, ${size}` : summary,
    isContainer: holdsParts(value),
  };
  const isPlain =
    text.encoding === 'utf-8' && !style.layer && (!style.escapes || (raw !== null && content === raw));
  if (!isPlain) part.read = () => contentOfValue(text, value);
  return part;
}

function glimpseOf(content: string): string {
  const text = fromRaw(content.slice(0, 4 * SUMMARY_LENGTH + 4));
  return text.length > SUMMARY_LENGTH ? `${text.slice(0, SUMMARY_LENGTH).toWellFormed()}…` : text;
}
