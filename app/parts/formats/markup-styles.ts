import { decodeHTMLStrict, encodeNonAsciiHTML } from 'entities';
import { hex } from '../../numbers';
import { isAsciiText, toRaw, VERBATIM, type Raw, type Style } from '../text/style';

const ENTITY = /&(?:#\d{1,8}|#[xX][\da-fA-F]{1,8}|\w{2,32});/g;
const SIGNS: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&#39;' };
/** XML refuses most of these however they are written, and HTML reads the C1 controls as Windows-1252. */
const UNWRITABLE = /[\0-\x1f\x80-\x9f\ufffe\uffff]/;

function readEntity(entity: Raw, isHtml: boolean): Raw {
  const code = Number(entity.slice(1, -1).replace('#', '0'));
  return toRaw(!isHtml && code >= 0x80 && code < 0xa0 ? String.fromCharCode(code) : decodeHTMLStrict(entity));
}

/** By name, in decimal or in hex, as `was` is. */
function spell(character: string, was: Raw, isHtml: boolean): string {
  const code = character.codePointAt(0)!;
  const named = isHtml && /&(?!amp|lt|gt|quot)\w/.test(was) ? encodeNonAsciiHTML(character) : '';
  if (/^&\w/.test(named)) return named;
  if (!/&#x/i.test(was)) return `&#${code};`;
  return `&#x${/&#x\d*[a-f]/.test(was) ? hex(code).toLowerCase() : hex(code)};`;
}

function withEntities(isHtml: boolean): Style {
  return {
    escapes: { pattern: ENTITY, read: (entity) => readEntity(entity, isHtml) },
    write(text, was) {
      if (UNWRITABLE.test(text)) return null;
      const safe = text.replace(/[&<>"']/g, (sign) => SIGNS[sign]!);
      return isAsciiText(was) ? safe.replace(/[^\0-\x7f]/gu, (each) => spell(each, was, isHtml)) : safe;
    },
  };
}

export const XML_TEXT = withEntities(false);
export const HTML_TEXT = withEntities(true);

export const CDATA: Style = {
  write: (text, was) => (UNWRITABLE.test(text) ? null : VERBATIM.write!(text, was)),
};

export const TAG_NAME: Style = { write: (text) => (/^[\p{L}\p{M}\w.:-]*$/u.test(text) ? text : null) };
