import { dataErrorAt } from '../../errors';
import { withCount } from './cut';
import { refusedForm, type LiteralFormat, type Recogniser } from './form';
import { ListReader, type BareNumbers } from './list';

const NAME = 'an Oracle dump';
const OPENING = /^\s*Typ=\d+ Len=(\d+)(?: CharacterSet=\w+)?: ?/;
/** Adding 1000 to the base asks for the character set too. */
const CALL = /DUMP\(.*?(?:,\s*(?:10+)?(8|10|16|17)\b[\d\s,]*)?\)(?=\s|$)/i;
const BY_BASE: Record<string, BareNumbers> = { 8: 'octal', 10: 'decimal', 16: 'hex' };
const BY_FORMAT: Partial<Record<LiteralFormat | 'auto', BareNumbers>> = {
  octal: 'octal',
  decimal: 'decimal',
  oracle: 'hex',
};

/** Oracle's `DUMP()`, which does not say in which base it writes. */
export const oracleDump: Recogniser = (head, format, { preamble }) => {
  const [opening, count] = OPENING.exec(head) ?? [];
  if (opening === undefined) return null;
  const start = opening.length;
  const [call, base = ''] = CALL.exec(preamble) ?? [];
  if (base === '17') return refusedForm(NAME, true, dataErrorAt(start, 'Characters stand for the bytes'));
  const elements = head.slice(start).replace(/\s/g, '');
  const numbers = BY_FORMAT[format] ?? BY_BASE[base] ?? numbersShownBy(elements);
  const isGuess = !numbers && !call && /\d\d/.test(elements);
  return {
    name: NAME,
    marked: !isGuess,
    holds: 'none',
    read({ from }, warn) {
      if (isGuess) warn('Read as decimal. If it is hex, use "from-literal oracle".');
      const reader = new ListReader(numbers ?? 'decimal', '', { joinsLines: true });
      return withCount(reader.read(from(start), start), Number(count), opening.indexOf('Len'));
    },
  };
};

function numbersShownBy(elements: string): BareNumbers | null {
  if (/[a-f]/.test(elements)) return 'hex';
  if (/(2[67]|3\d)\d/.test(elements)) return 'octal';
  return /\d{3}/.test(elements) ? 'decimal' : null;
}
