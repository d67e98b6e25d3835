import { visibleText } from '@app/visible-text';

/** Like `visibleText`, for a box of several lines: line ends and tabs keep their meaning. */
export function visibleLines(text: string): string {
  return text.replace(/\r\n/g, '\n').replace(/[^\n\t]+/g, visibleText);
}
