import type { Cursor, Scan } from '../text/cursor';
import type { TextFormat } from '../text/document';
import { BASE64 } from './layers';

const TOKEN = /^\s*(?:bearer +)?eyJ[\w-]{8,}\.[\w.-]*\s*$/i;
const SIGNED = ['header', 'payload', 'signature'];
const ENCRYPTED = ['header', 'key', 'iv', 'ciphertext', 'tag'];

/** A JSON Web Token. */
export const token: TextFormat = (head) => {
  if (!TOKEN.test(head)) return null;
  const names = head.split('.').length === ENCRYPTED.length ? ENCRYPTED : SIGNED;
  function* scanner(cursor: Cursor): Scan {
    yield* cursor.seek(/eyJ/gi);
    for (const name of names) {
      const isContainer = name === 'header' || name === 'payload';
      yield* cursor.value({ name, column: name, kind: 'segment', style: BASE64, isContainer }, /[^\w-]/g);
      if (name !== names.at(-1) && !cursor.take(/\./y)) cursor.fail(`The token is cut short in its ${name}`);
    }
  }
  return { format: 'JWT', scanner };
};
