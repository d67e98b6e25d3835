import { hex } from '../../numbers';
import { nameIn, type Cursor, type Scan } from '../text/cursor';
import type { TextFormat } from '../text/document';
import { isAsciiText, type Style } from '../text/style';
import { childName } from './names';

const LINK = /^\s*(?:[a-z][\w+.-]*:\/)?\/[^\s?#]*[?#]\S*\s*$/i;
const FORM_BODY = /^\s*[\w.%$[\]-]+=[^\s&]*&[\w.%$[\]-]+=\S*\s*$/;
const VALUE_END = /[&# \t\r\n]/g;

function percentEncoded(plus: string): Style {
  return {
    escapes: {
      pattern: /%[\da-f]{2}|\+/gi,
      read: (escape) => (escape === '+' ? plus : String.fromCharCode(parseInt(escape.slice(1), 16))),
    },
    write(text, was) {
      const spell = (byte: number): string =>
        `%${/%\d?[a-f]/.test(was) ? hex(byte, 2).toLowerCase() : hex(byte, 2)}`;
      const unsafe = isAsciiText(was) ? /[^\w.~-]+/g : /[^\w.~\xa1-\uffff-]+/g;
      return text.replace(unsafe, (run) => Array.from(Buffer.from(run), spell).join(''));
    },
  };
}

const IN_FORM = percentEncoded(' ');
const IN_PATH = percentEncoded('+');

export const url: TextFormat = (head) => {
  const isLink = LINK.test(head);
  if (!isLink && !FORM_BODY.test(head)) return null;
  return {
    format: isLink ? 'URL' : 'form body',
    scanner: (cursor) => parameters(cursor, isLink),
    repairsValues: true,
    hidingEscape: /%/,
  };
};

function* parameters(cursor: Cursor, isLink: boolean): Scan {
  yield* cursor.seek(/[^ \t\r\n]/g);
  if (isLink)
    yield* cursor.value(
      { name: 'address', column: 'address', kind: 'address', style: IN_PATH, isContainer: false },
      /[?#]/g,
    );
  while (yield* cursor.seek(/[^?&# \t\r\n]/g)) {
    const key = yield* cursor.value({ name: null, column: '', kind: 'key', style: IN_FORM }, /[=&# \t\r\n]/g);
    if (!cursor.take(/=/y)) continue;
    const name = childName('', nameIn(key));
    // Base64 that was put in unescaped: its plus signs are no spaces.
    const isBase64 = cursor.peek(/(?=[a-zA-Z+/]{0,40}\d)(?:[a-zA-Z\d/]\+?){16,200}?(?<=[a-zA-Z\d/]{24})/y);
    yield* cursor.value(
      { name, column: name, kind: 'parameter', style: isBase64 ? IN_PATH : IN_FORM },
      VALUE_END,
    );
  }
}
