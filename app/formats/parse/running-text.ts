const NUMERIC_ESCAPE = /\\(?:x[\da-f]{2}|[0-3][0-7]{2})/gi;
/** Text has no use for these. A terminal's escape is not among them. */
const CONTROL_ESCAPE = /\\(?:x0[0-8ef]|x1[\dac-f]|00[0-7]|01[67]|02[0-7]|03[0-24-7])/i;
const TELLING_ESCAPE = /\\(x[89a-f01][\da-f]|u[\da-f]{4}|[23][0-7]{2})/i;

/** Its backslashes are no escapes, though `\tools\bin` reads as two. */
export function hasWindowsPath(text: string): boolean {
  return /(?:^|[ "'=])(?:[a-z]:|\.\.?|%\w+%|\\\\[a-z][\w.$-]+)\\(?!\\|x[01][\da-f]|00?\\|00)/i.test(text);
}

/**
 * What text with backslash escapes, but no quotes around it, is as a whole: plainly `bytes`, perhaps one `value`,
 * or running `text`, in which only the escapes may change.
 */
export function natureOfEscaped(text: string): 'bytes' | 'value' | 'text' {
  // Escapes on several lines, or in a range, belong to the code around them.
  if (/\n|\[\^?\\\w{3}-\\/.test(text) || hasWindowsPath(text)) return 'text';
  if (CONTROL_ESCAPE.test(text)) {
    const escapes = text.match(NUMERIC_ESCAPE)!;
    if (escapes.length >= 3 && 2 * escapes.join('').length >= text.length) return 'bytes';
    return /["']\\|\\\w+["']/.test(text) ? 'text' : 'value';
  }
  const hasWords = /(?:^| )[a-z]{2,}[,.:]?(?: |$)|["']/i.test(text);
  const hasOtherEscapes = /\\[^xu0-3]/.test(text.replace(/(\\r)?\\n$/, ''));
  return hasWords || hasOtherEscapes || !TELLING_ESCAPE.test(text) ? 'text' : 'value';
}
