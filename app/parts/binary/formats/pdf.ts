import { describeSize, KIB } from '../../../numbers';
import type { Part } from '../../part';
import type { BinaryFile } from '../file';
import type { BinaryFormat } from '../format';

const OBJECT = /\d+\s+\d+\s+obj\b/;
const CLOSING = /^startxref\s+(\d+)\s+%%EOF(\r\n|\r|\n)?/;

/** A file that is laid out for the web records its size. 0 for any other. */
async function linearisedSize(file: BinaryFile): Promise<number> {
  return Number(/\/Linearized\b[^>]*?\/L\s+(\d+)/.exec(await file.text(0, KIB))?.[1] ?? 0);
}

/**
 * Where each revision ends. Its last lines give the offset of its table of objects, which tells them from those of
 * an attached PDF. `last` is the end of the last such lines, whatever they point to.
 */
async function revisionsIn(file: BinaryFile): Promise<{ ends: number[]; last: number }> {
  const ends: number[] = [];
  let last = 0;
  const firstEnd = await linearisedSize(file);
  for (let at = 0; (at = await file.find('startxref', at + 1)) >= 0;) {
    const closing = CLOSING.exec(await file.text(at, 64));
    if (!closing) continue;
    const table = Number(closing[1]);
    // A linearised file also has such lines near its start.
    if (table === 0 || at + KIB < firstEnd) continue;
    last = at + closing[0].length;
    if (table < at && /^\s{0,2}(xref|\d+ \d+ obj)/.test(await file.text(table, 32))) ends.push(last);
  }
  return { ends, last };
}

async function check(file: BinaryFile): Promise<number> {
  const { ends, last } = await revisionsIn(file);
  const end = ends.at(-1) ?? 0;
  const after = await file.text(end, KIB);
  // What follows is an update, unless it is another PDF.
  const goesOn = end === 0 || /^\s*(%(?!PDF-).*[\r\n]\s*)*(\d+\s+\d+\s+obj|xref\s)/.test(after);
  if (!goesOn && last > end && !after.includes('%PDF-'))
    throw file.broken(end, 'an update cannot be followed');
  if (!goesOn) return end;
  const tail = await file.text(Math.max(end, file.size - KIB), KIB);
  const isClosed = last > end && !OBJECT.test(await file.text(last, KIB));
  if (isClosed || /%%EOF[\s\0]*$/.test(tail))
    throw file.broken(last, 'its table of objects is not where its last lines say');
  if (end > 0) throw file.cut('in an update').saving('the document as it was before that update');
  throw file.cut('before its last line, %%EOF', await linearisedSize(file), true);
}

export const PDF: BinaryFormat = {
  name: 'PDF document',
  signature: /^%PDF-\d\.\d[ \t]*[\r\n%]/,
  confirm: async (file) => OBJECT.test(await file.text(0, 4 * KIB)),
  async *parts(file): AsyncGenerator<Part> {
    // Each begins at the start, since an update is nothing without what it changes.
    for (const [index, length] of (await revisionsIn(file)).ends.entries())
      yield {
        name: `revision[${index}]`,
        kind: 'revision',
        offset: 0,
        length,
        summary: describeSize(length),
      };
  },
  check,
  async *salvage(file) {
    yield* file.chunks(0, (await revisionsIn(file)).ends.at(-1) ?? 0);
  },
};
