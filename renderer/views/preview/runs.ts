import { invisibleName } from '../invisibles';
import { widthOf } from '../text/measure';

/** Plain text, or one character without a shape and its `name`, or one invalid `byte`. */
interface Run {
  text: string;
  name?: string;
  byte?: number;
}

const PRINTABLE = /^[ -~]*$/;
/** Emoji and several scripts need these to take their shape. */
const JOINER = /\u200c|\u200d|\ufe0e|\ufe0f/;

export function runsOf(text: string): Run[] {
  if (PRINTABLE.test(text)) return [{ text }];
  const runs: Run[] = [];
  let plain = '';
  for (const character of text) {
    const code = character.codePointAt(0)!;
    const isJoining = JOINER.test(character) && plain.charCodeAt(plain.length - 1) > 0x7f;
    const name = isJoining ? null : invisibleName(code);
    if (!name && character.isWellFormed()) plain += character;
    else {
      if (plain) runs.push({ text: plain });
      runs.push(name ? { text: character, name } : { text: character, byte: code & 0xff });
      plain = '';
    }
  }
  return plain ? [...runs, { text: plain }] : runs;
}

/** In pixels. */
export function widthOfText(text: string): number {
  if (PRINTABLE.test(text)) return text.length * widthOf({ kind: 'text', text: '0' });
  const widths = runsOf(text).flatMap(({ text, name, byte }) => {
    if (name || byte !== undefined) return widthOf({ kind: 'name', text: name ?? 'FFF' });
    return Array.from(text, (character) => widthOf({ kind: 'text', text: character }));
  });
  return widths.reduce((sum, width) => sum + width, 0);
}
