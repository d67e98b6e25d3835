import type { Cell } from './rows';

// These follow the styles in TextLine.svelte.
const FONT = '13px "JetBrains Mono", monospace';
const LETTER_WIDTH = 7.8;
const TAB_WIDTH = 4 * LETTER_WIDTH;
const NAME_LETTER_WIDTH = 5.4;
const NAME_PADDING = 6;
const MAX_REMEMBERED = 20_000;

const widths = new Map<string, number>();
let context: OffscreenCanvasRenderingContext2D | undefined;

/** Other scripts come from the system's fonts, whose letters have widths of their own. */
export function widthOf({ kind, text }: Pick<Cell, 'kind' | 'text'>): number {
  if (kind === 'tab') return TAB_WIDTH;
  if (kind === 'name') return text.length * NAME_LETTER_WIDTH + NAME_PADDING;
  if (text.length === 1 && text < '\x7f') return LETTER_WIDTH;
  if (widths.size > MAX_REMEMBERED) widths.clear();
  if (!widths.has(text)) {
    context ??= Object.assign(new OffscreenCanvas(1, 1).getContext('2d')!, { font: FONT });
    widths.set(text, context.measureText(text).width);
  }
  return widths.get(text)!;
}
