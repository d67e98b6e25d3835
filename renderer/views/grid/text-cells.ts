import { byteClassOf, type ByteClass } from '@app/bytes/byte-class';
import { ESCAPE } from '@app/encodings/marks';
import type { Character } from '../../state/characters';
import type { DocumentView } from '../../state/view.svelte';
import { invisibleName, withBase } from '../invisibles';

export interface TextCell {
  text: string;
  /** How many bytes of this row it covers. */
  span: number;
  kind: ByteClass | 'invalid' | 'pending';
  /** `text` is a name, set in small letters. */
  named?: boolean;
  /** It is a character of several bytes, or part of one. */
  joined?: boolean;
}

const PENDING: TextCell = { text: '', span: 1, kind: 'pending' };
/** Each class has a shape of its own, so none is told by colour alone. */
const STAND_INS: Partial<Record<ByteClass, string>> = { nul: '·', control: '•', space: '_', high: '×' };

/** The text column for the bytes from `start` to `end`. */
export function textCells(view: DocumentView, start: number, end: number): TextCell[] {
  if (!view.encoding) return view.bytesIn(start, end).map(byteCell);
  const cells: TextCell[] = [];
  for (let offset = start; offset < end; offset += cells.at(-1)!.span) {
    const character = view.characterAt(offset);
    cells.push(character ? characterCell(character, offset, end) : PENDING);
  }
  return cells;
}

function byteCell(byte: number | undefined): TextCell {
  if (byte === undefined) return PENDING;
  const kind = byteClassOf(byte);
  return { text: byte === 0x20 ? ' ' : (STAND_INS[kind] ?? String.fromCharCode(byte)), span: 1, kind };
}

function characterCell({ offset, length, code, text }: Character, from: number, rowEnd: number): TextCell {
  const span = Math.min(offset + length, rowEnd) - from;
  // Split by the end of a row, a character is drawn in its larger part.
  const drawnHere = from === offset ? 2 * span >= length : 2 * span > length;
  const cell = (shown: string, kind: TextCell['kind'], named = false): TextCell => ({
    text: drawnHere ? shown : '',
    span,
    kind,
    named,
    joined: length > 1,
  });

  // A shift of one byte leaves no room for a name.
  if (code === ESCAPE) return length > 1 ? cell('ESC', 'control', true) : cell(STAND_INS.control!, 'control');
  if (code < 0) return cell('?', 'invalid');
  const kind = code < 0x80 ? byteClassOf(code) : 'high';
  const name = invisibleName(code);
  if (name === null) return cell(withBase(text), kind);
  const hiddenKind = kind === 'high' ? 'control' : kind;
  if (code !== 0 && name.length <= 2 * span) return cell(name, hiddenKind, true);
  return cell(STAND_INS[hiddenKind]!, hiddenKind);
}
