import { codePointLabel } from './numbers';

const CONTROL_PICTURES = 0x2400;
const UNSAFE = /[\p{Cc}\p{Cs}\p{Bidi_Control}\u2028\u2029]/gu;

/** Makes a user's text fit for one line of a terminal or a label: nothing in it can move the cursor or reorder the line. */
export function visibleText(text: string): string {
  return text.replace(UNSAFE, (character) => {
    const codePoint = character.charCodeAt(0);
    if (codePoint < 0x20) return String.fromCharCode(CONTROL_PICTURES + codePoint);
    return codePoint === 0x7f ? '␡' : `<${codePointLabel(codePoint)}>`;
  });
}

/** `visibleText` for the middle of a sentence in the window, where right-to-left text must not reorder its neighbours. */
export function isolated(text: string): string {
  return `\u2068${visibleText(text)}\u2069`;
}
