import { escapesBy, hexCharacter, within, type EscapeFinder } from './escape';
import { escapedBytes } from './escaped-bytes';

const WORD = /[^\s"<>]+/g;
const URL_START = /:\/\/|^\W?\/|^www\.|[?&]\w+=/;
const HIGH_BYTE = /%[89a-f][\da-f]/i;
/** Outside a URL, one is more often `%date%` or `100%effective`. */
const HIGH_BYTES = /%[c-f][\da-f]%[89ab][\da-f]|(?:%[89a-f][\da-f]){3}/i;
const ESCAPED_TWICE = /%(?:25)+[c-f][\da-f]%(?:25)+[89ab][\da-f]/i;
/** These part a URL, so it would lead elsewhere with them decoded. */
const DELIMITER = /[#$%&+,/:;=?@\t\r\n]/;

/** Only in words that hold more than ASCII: `a%20b` is how a URL is meant to be. */
export const urlEscapes: EscapeFinder = (line, encoding) =>
  within(line, WORD, (word) => {
    if (HIGH_BYTES.test(word) || (HIGH_BYTE.test(word) && URL_START.test(word))) {
      const escapes = escapedBytes(word, /%([\da-f]{2})/gi, 16, encoding);
      return escapes.filter(({ text, fault }) => fault ?? !DELIMITER.test(text));
    }
    // A URL inside another, whose slashes are escaped, is escaped twice by right.
    const isTwice = ESCAPED_TWICE.test(word) && !/%2f/i.test(word);
    return isTwice ? escapesBy(word, /%(25)(?=[\da-f]{2})/gi, hexCharacter) : [];
  });

/** JavaScript's `escape` writes the characters up to U+00FF of the same value as `%E9`. */
export const percentUEscapes: EscapeFinder = (line) =>
  within(line, WORD, (word) => {
    if (!/%u[\da-f]{4}/i.test(word)) return [];
    const escapes = escapesBy(word, /%u([\da-f]{4})|%([\da-f]{2})/gi, hexCharacter);
    return escapes.filter(({ text, fault }) => fault ?? !(DELIMITER.test(text) && URL_START.test(word)));
  });
