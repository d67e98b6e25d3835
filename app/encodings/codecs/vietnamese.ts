import type { CharacterWriter } from './codec';
import { tableWriter } from './legacy';

const TONE_MARK = /[\u0300\u0301\u0303\u0309\u0323]/;
const LAST_LETTER_WITH_TONE = 0x1ef9;

/** Windows-1258 has few letters with a tone. The others are written as a letter and a mark, which is the same text. */
export function windows1258Writer(): CharacterWriter {
  const table = tableWriter('windows-1258');
  return {
    write(codePoint, target, at) {
      const end = table.write(codePoint, target, at);
      if (end >= 0 || codePoint > LAST_LETTER_WITH_TONE) return end;
      const whole = String.fromCharCode(codePoint);
      const parts = whole.normalize('NFD');
      const tone = TONE_MARK.exec(parts)?.[0] ?? '';
      const letter = parts.replace(tone, '').normalize('NFC');
      if (letter.length !== 1 || (letter + tone).normalize('NFC') !== whole) return -1;
      const next = table.write(letter.charCodeAt(0), target, at);
      return next < 0 ? -1 : table.write(tone.charCodeAt(0), target, next);
    },
  };
}
