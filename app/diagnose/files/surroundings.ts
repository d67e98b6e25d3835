import { STRAY_CONTROL } from '../../bytes/stray-control';
import { chunksOf } from '../../bytes/chunks';
import { readBytes, type ByteSource } from '../../bytes/source';
import { asLatin1 } from '../../bytes/views';
import { countOf, hex, MIB } from '../../numbers';
import { visibleText } from '../../visible-text';

const MAX_PAGE = MIB;
/** More text than this may be what the data is about. */
const MAX_STRAY_TEXT = 512;
const QUOTED_LENGTH = 40;
const BOMS = /\xef\xbb\xbf/g;
const PHP_MESSAGE =
  /^(\s|<[^>]*>)*(PHP )?(Warning|Notice|Deprecated|Strict Standards|(Fatal|Parse) error)(<\/b>)?:/;
/** A script that carries its own payload, a block of headers, or a section of a form. */
const CARRIER = /^(#!|@echo|--|!<arch>|%!|\{\\rtf)|^[\w-]+: .*\r?\n\r?\n/im;

/** What lies beside a file and is no part of it. */
export interface Extra {
  /** `a UTF-8 BOM` */
  phrase: string;
  /** Nothing but its shortness says that it is there by mistake. */
  isStray?: boolean;
  isPage?: boolean;
}

export const ACCESS_HEADER: Extra = { phrase: 'the header of an Access OLE object' };

function textExtra(bytes: string): Extra | null {
  if (STRAY_CONTROL.test(bytes)) return null;
  const text = bytes.replace(BOMS, '');
  const boms = (bytes.length - text.length) / 3;
  if (/^[ \t\r\n]*$/.test(text)) {
    const blank = /[\r\n]/.test(text) ? 'blank lines' : countOf(text.length, 'space');
    const marks = boms === 1 ? 'a UTF-8 BOM' : countOf(boms, 'UTF-8 BOM');
    const phrases = [boms > 0 && marks, text && (/^\r?\n$/.test(text) ? 'a line break' : blank)];
    return { phrase: phrases.filter(Boolean).join(' and ') };
  }
  if (PHP_MESSAGE.test(text.slice(0, 256))) return { phrase: 'a message from PHP' };
  if (/^\s*<(!doctype html|!--|\/?(html|head|body|br|div|p|pre|script|form|meta|link|span)\b)/i.test(text))
    return { phrase: `${countOf(bytes.length, 'byte')} of HTML`, isPage: true };
  const line = Buffer.from(text, 'latin1').toString().trim();
  if (bytes.length > MAX_STRAY_TEXT || CARRIER.test(text) || line.includes('\ufffd')) return null;
  const start = line.length > QUOTED_LENGTH ? `${line.slice(0, QUOTED_LENGTH).toWellFormed()}…` : line;
  return { phrase: `the text "${visibleText(start)}"`, isStray: true };
}

/** Null for bytes that may mean something. */
export function extraBefore(bytes: string): Extra | null {
  // Where the object is a compound document, a picture in it is only one of its parts.
  if (bytes.startsWith('\x15\x1c')) return bytes.includes('\xd0\xcf\x11\xe0') ? null : ACCESS_HEADER;
  // Some classes write the size after their name.
  const className = bytes.slice(1, 1 + bytes.charCodeAt(0));
  if (/^T\w{3,}$/.test(className) && [1, 5].includes(bytes.length - bytes.charCodeAt(0)))
    return { phrase: `the Delphi class name ${className}` };
  if (/^\x01\0\0\x01[^]{4}$/.test(bytes)) return { phrase: 'the header of a Delphi graphic field' };
  if (/^\0+$/.test(bytes)) return { phrase: countOf(bytes.length, 'NUL byte') };
  const extra = textExtra(bytes);
  // After a separator or a quote, the file is a value in a row.
  return extra?.isStray && /[,;\t|=:'"(]$/.test(bytes) ? null : extra;
}

/** Null for bytes that may mean something. */
export async function extraAfter(rest: ByteSource): Promise<Extra | null> {
  const bytes = asLatin1(await readBytes(rest, 0, MAX_PAGE));
  const filler = bytes.charCodeAt(0);
  if (![0, 0x1a, 0x20, 0xff].includes(filler) || !(await isAll(rest, filler)))
    return rest.size > MAX_PAGE ? null : textExtra(bytes);
  const unit = filler === 0 ? 'NUL byte' : filler === 0x20 ? 'space' : `${hex(filler, 2)} byte`;
  return { phrase: `${countOf(rest.size, unit)} of padding` };
}

async function isAll(source: ByteSource, byte: number): Promise<boolean> {
  for await (const chunk of chunksOf(source))
    if (!Buffer.alloc(chunk.length, byte).equals(chunk)) return false;
  return true;
}
