// The grid's thousand cells change on every scroll. Set by hand they take a fraction of what a reactive block for each would.
import { byteClassOf } from '@app/bytes/byte-class';
import { hex } from '@app/numbers';
import type { GridLayout } from './layout';
import type { TextCell } from './text-cells';

const HEX_PAIRS = Array.from({ length: 256 }, (_, byte) => hex(byte, 2));
/** The bundled font has these at one width, so they flow inline, which lays out much faster than boxes do. */
const MONOSPACED = /^[ -~·•×]$/;

export function drawBytes(holder: HTMLElement, bytes: (number | undefined)[], layout: GridLayout): void {
  for (const [index, span] of spansOf(holder, bytes.length, 'gridcell').entries()) {
    const byte = bytes[index];
    const kind = byte === undefined ? 'pending' : byteClassOf(byte);
    fill(
      span,
      byte === undefined ? '' : HEX_PAIRS[byte]!,
      `byte ${kind}${layout.startsGroup(index) ? ' group' : ''}`,
    );
  }
}

export function drawText(holder: HTMLElement, cells: TextCell[]): void {
  for (const [index, span] of spansOf(holder, cells.length, null).entries()) {
    const { text, kind, named, joined, span: width } = cells[index]!;
    const box = width === 1 && !named && MONOSPACED.test(text) ? 'flowing' : `boxed span-${width}`;
    fill(span, text, `${kind} ${box}${named ? ' named' : ''}${joined ? ' joined' : ''}`);
  }
}

function spansOf(holder: HTMLElement, count: number, role: string | null): Element[] {
  while (holder.childElementCount > count) holder.lastChild!.remove();
  for (let missing = count - holder.childElementCount; missing > 0; missing--) {
    const span = holder.appendChild(document.createElement('span'));
    span.role = role;
    span.append('');
  }
  return [...holder.children];
}

function fill(span: Element, text: string, className: string): void {
  if (span.firstChild!.nodeValue !== text) span.firstChild!.nodeValue = text;
  if (span.className !== className) span.className = className;
}
