import { clamp } from '@app/numbers';
import type { Row } from '@app/parts/preview/types';
import { widthOfText } from './runs';

const PADDING = 22;
const MIN_WIDTH = 48;
const MAX_WIDTH = 380;
/** More than the widest column shows. */
export const MAX_CHARACTERS = 400;
const MEASURED = 48;
const NUMBER = /^[ $€£]?([-+]?[\d.,]+([eE][-+]?\d+)?%?)?$/;

export interface Column {
  left: number;
  width: number;
  /** Every cell seen so far is a number, or empty. */
  isNumeric: boolean;
}

/** Columns only ever widen, so that scrolling back and forth does not shake them. */
export function fitColumns(known: readonly Column[], rows: readonly Row[]): Column[] {
  const columns = known.map((column) => ({ ...column }));
  for (const { pieces, number } of rows) {
    for (const [index, { text, kind }] of pieces.entries()) {
      const column = (columns[index] ??= { left: 0, width: MIN_WIDTH, isNumeric: true });
      const width = kind === 'missing' ? MIN_WIDTH + PADDING : widthOfText(text.slice(0, MEASURED)) + PADDING;
      column.width = clamp(Math.ceil(width), column.width, MAX_WIDTH);
      column.isNumeric &&= number === 0 || NUMBER.test(text);
    }
  }
  let left = 0;
  for (const column of columns) [column.left, left] = [left, left + column.width];
  return columns;
}

/** Whether some of its cells are too long for it. */
export function isCut({ width }: Column): boolean {
  return width === MAX_WIDTH;
}
