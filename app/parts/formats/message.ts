import { MAX_NESTING } from '../../limits';
import type { Cursor, Scan } from '../text/cursor';
import type { TextFormat } from '../text/document';
import { fromRaw, type Raw, type Style } from '../text/style';
import { BASE64, CHUNKED } from './layers';
import { FIELD, fileNameOf, parameterOf, QUOTED_PRINTABLE } from './message-fields';
import { literally, TOO_DEEP } from './names';

const STATUS = /HTTP\/[\d.]{1,3} \d{3}.{0,200}\r?\n/y;
const REQUEST = /[A-Z]{3,10} (?=[!-~]{1,4000} HTTP\/[\d.]{1,3}\r?\n)/y;
const FIELDS = /^(?:From .*\r?\n)?(?:[\w-]+:.*\r?\n(?:[ \t].*\r?\n)*){2,}/;
const OF_MAIL = /^(?:mime-version|content-type|received|return-path|message-id|from:.*@.*$)(?::|$)/im;
const FIELD_NAME = /([!-9;-~]{1,100}):[ \t]{0,99}/y;
const NOWHERE = /$/g;

/** A mail or an HTTP message: its header fields, then each body and attachment. */
export const message: TextFormat = (head) => {
  const isHttp = head.search(STATUS) === 0 || head.search(REQUEST) === 0;
  if (!isHttp && !OF_MAIL.test(FIELDS.exec(head)?.[0] ?? '')) return null;
  return { format: isHttp ? 'HTTP message' : 'mail', scanner: whole, holdsBytes: true };
};

function* whole(cursor: Cursor): Scan {
  if (cursor.take(REQUEST))
    yield* cursor.value({ name: 'target', column: 'target', kind: 'url', style: {} }, / /g);
  cursor.take(/(?: HTTP\/|From ).{0,999}\r?\n/y);
  let fields: Map<string, Raw>;
  // Redirects and "100 Continue" come before the real answer.
  do {
    cursor.take(STATUS);
    fields = yield* header(cursor, true);
  } while (cursor.peek(STATUS));
  if (cursor.next !== '') yield* body(cursor, fields, NOWHERE, 0);
}

/** Gives the fields that say what the body is. */
function* header(cursor: Cursor, isListed: boolean): Scan<Map<string, Raw>> {
  const fields = new Map<string, Raw>();
  for (let name; (yield* cursor.seek(/[^]/g)) && (name = cursor.take(FIELD_NAME)?.[1]);) {
    const info = { name: isListed ? name : null, column: name, kind: 'header', style: FIELD };
    const { raw } = yield* cursor.value(info, /\r?\n(?![ \t])/g);
    if (/^(content-(type|disposition|transfer-encoding)|transfer-encoding)$/i.test(name))
      fields.set(name.toLowerCase(), raw ?? '');
    cursor.take(/\r?\n/y);
  }
  cursor.take(/\r?\n/y);
  return fields;
}

function* body(cursor: Cursor, fields: Map<string, Raw>, end: RegExp, depth: number): Scan {
  const declared = fields.get('content-type') ?? 'text/plain';
  const type = fromRaw(declared.split(';')[0]!).trim().toLowerCase();
  const boundary = type.startsWith('multipart/') ? parameterOf(declared, 'boundary').slice(0, 200) : '';
  if (boundary && depth < MAX_NESTING) return yield { scan: multipart(cursor, boundary, end, depth) };
  if (boundary)
    return yield* cursor.group(
      'body',
      'body',
      function* (inside) {
        yield* inside.seek(end);
      },
      TOO_DEEP,
    );

  const disposition = fields.get('content-disposition') ?? '';
  const fileName = fileNameOf(disposition, declared);
  const name =
    fileName ||
    fromRaw(parameterOf(disposition, 'name')) ||
    (type === 'text/html' && depth > 0 ? 'body.html' : 'body');
  const isContainer = !/^(image|audio|video)\/|^text\/(plain|html)/.test(type);
  const style = styleOf(
    cursor,
    fields,
    !fileName &&
      /^text\/|json|xml|urlencoded/.test(type) &&
      !/charset="?(?!"|utf-?8|us-ascii)/i.test(declared),
  );
  const kind = fileName ? 'attachment' : 'body';
  yield* cursor.value({ name, column: name, kind, type, style, isContainer }, end);
}

function styleOf(cursor: Cursor, fields: Map<string, Raw>, isUtf8Text: boolean): Style {
  const transfer = (fields.get('content-transfer-encoding') ?? fields.get('transfer-encoding') ?? '')
    .trim()
    .toLowerCase();
  if (transfer === 'base64') return BASE64;
  if (transfer === 'quoted-printable') return QUOTED_PRINTABLE;
  // curl prints the field, but has already joined the chunks.
  if (transfer.endsWith('chunked') && cursor.peek(/[\da-f]{1,12}(?:;.{0,200})?\r?\n/iy)) return CHUNKED;
  return { isBinary: !isUtf8Text };
}

function* multipart(cursor: Cursor, boundary: Raw, outerEnd: RegExp, depth: number): Scan {
  const delimiter = new RegExp(`(?:\\r?\\n|(?<=\\n))--${literally(boundary)}(?:--|[ \\t]{0,99}\\r?\\n)`, 'g');
  for (;;) {
    const line = yield* cursor.seek(delimiter);
    if (line === '') cursor.fail('The message is cut short, and lacks its last boundary');
    cursor.skip(line.length);
    if (!line.endsWith('\n')) return void (yield* cursor.seek(outerEnd));
    yield* body(cursor, yield* header(cursor, false), delimiter, depth + 1);
  }
}
