import { decodeHTMLStrict } from 'entities';
import { escapesBy, hexCharacter, type EscapeFinder } from './escape';

/** Only with a semicolon: in running text `&reg` is a URL's parameter. */
export const entities: EscapeFinder = (line) =>
  escapesBy(line, /&(?:#(x[\da-f]{1,8}|\d{1,8})|[a-z][a-z\d]{1,31});/gi, ([entity, digits]) => {
    const number = Number(`0${digits}`);
    // HTML has no surrogates, but programs that escape UTF-16 write them.
    if (number >= 0xd800 && number <= 0xdfff) return String.fromCharCode(number);
    const text = decodeHTMLStrict(entity);
    return text === entity || (digits && text === '\ufffd' && number !== 0xfffd) ? null : text;
  });

export const angleEscapes: EscapeFinder = (line) => escapesBy(line, /<U\+([\dA-Fa-f]{4,8})>/g, hexCharacter);

export const excelEscapes: EscapeFinder = (line) =>
  escapesBy(line, /_x([\dA-Fa-f]{4}|000[1-9A-F][\dA-F]{4})_/g, hexCharacter);
