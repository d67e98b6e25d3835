// The notations that keep the names of mail folders and hosts in ASCII.
import { domainToUnicode } from 'node:url';
import { escapesBy, type EscapeFinder } from './escape';

/** RFC 3501, section 5.1.3. `&-` is an ampersand, but only beside a real escape. */
export const imapEscapes: EscapeFinder = (line) => {
  const escapes = escapesBy(line, /&([A-Za-z\d+,]{0,1000})-/g, ([, digits]) =>
    digits ? fromModifiedBase64(digits) : '&',
  );
  return escapes.some(({ text }) => text !== '&') ? escapes : [];
};

/** Null unless an encoder could have written it, which rules out most of the likes of `Black&Decker-`. */
function fromModifiedBase64(digits: string): string | null {
  const base64 = digits.replaceAll(',', '/');
  const bytes = Buffer.from(base64, 'base64');
  if (bytes.length % 2 === 1 || bytes.toString('base64').replace(/=+$/, '') !== base64) return null;
  const text = bytes.swap16().toString('utf16le');
  return /[\0-\x9f\p{Cn}\p{Co}\p{Cs}]/u.test(text) ? null : text;
}

export const punycodeLabels: EscapeFinder = (line) =>
  escapesBy(line, /(?<![a-z\d-])xn--[a-z\d-]{1,59}(?![a-z\d-])/gi, ([label]) => {
    const name = domainToUnicode(label);
    return /[^\0-\x7f]/.test(name) ? name : null;
  });
