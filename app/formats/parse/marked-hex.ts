import { sliceChunks } from '../../bytes/chunks';
import { dataErrorAt } from '../../errors';
import { CutError, ELLIPSIS } from './cut';
import { refusedForm, type Recogniser } from './form';
import { HexReader } from './hex';

const MARKED_HEX = new RegExp(
  String.raw`^(\s*(?:_binary\s+)?(?:0x|\\\\?x))([\da-f]+)( ?${ELLIPSIS})?\s*$`,
  'i',
);
/** A value that a bar, a tab or a line end parts from another. */
const VALUE_IN_ROW = /(?<=^|[\s|,])\\\\?x[\da-f]{4,}(?=$|[\s|,])|(?<=^\s*\d+[\t|] ?)0x[\da-f]{4}/i;

/** `0x4869` and `\x4869`, as database clients show bytes. */
export const markedHex: Recogniser = (head, format, { complete }) => {
  const [, opening, digits = '', ellipsis] = MARKED_HEX.exec(head) ?? [];
  if (opening === undefined) {
    const cell = format === 'auto' && !/^\s*(?:\w*\(?)['"]/.test(head) ? VALUE_IN_ROW.exec(head) : null;
    const cause = 'Only one value can be read, but others stand beside the one';
    return cell && /[|\t\n]/.test(head.trim())
      ? refusedForm('rows of a table', false, dataErrorAt(cell.index, cause))
      : null;
  }
  if (!ellipsis && complete && digits.length % 2 === 1) return null;
  const start = opening.length;
  return {
    name: 'hex',
    marked: !ellipsis || digits.length > 8,
    async *read({ from }) {
      const whole = digits.length - (digits.length % 2);
      yield* new HexReader().read(ellipsis ? sliceChunks(from(start), 0, whole) : from(start), start);
      if (ellipsis) throw new CutError(start + digits.length);
    },
  };
};
