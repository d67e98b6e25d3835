import { usageError } from '../errors';
import { countOf } from '../numbers';

const NUMBER = String.raw`(?:(?:0x|\$)(?<prefixed>[\da-f]+)|(?<decimal>\d+)|(?<bare>[\da-f]+)h?)`;
const OFFSET = new RegExp(`^(?<end>end)?(?:(?<sign>[+-])?${NUMBER})?$`, 'i');

interface Typed {
  fromEnd: boolean;
  sign: string | undefined;
  value: number;
}

function parseTyped(text: string): Typed | null {
  const compact = text.replace(/[\s,_]/g, '');
  const groups = compact && OFFSET.exec(compact)?.groups;
  if (!groups) return null;
  const hexDigits = groups.prefixed ?? groups.bare;
  const value = hexDigits ? parseInt(hexDigits, 16) : Number(groups.decimal ?? 0);
  return { fromEnd: Boolean(groups.end), sign: groups.sign, value };
}

/** An offset as a person types it: `1024`, `0x400`, `+16` or `-0x10` from the cursor, `end-4`. It may be `size` itself. */
export function parseOffset(text: string, cursor: number, size: number): number {
  const typed = parseTyped(text);
  if (!typed || (typed.fromEnd && !typed.sign && typed.value > 0)) {
    throw usageError('Type a number such as 1024, 0x400, +16 or end-4.');
  }
  const origin = typed.fromEnd ? size : typed.sign ? cursor : 0;
  const offset = typed.sign === '-' ? origin - typed.value : origin + typed.value;
  if (offset < 0) throw usageError('That is before the start.');
  if (offset > size) throw usageError(`That is past the end: the data has ${countOf(size, 'byte')}.`);
  return offset;
}

export function parseLength(text: string): number {
  const typed = parseTyped(text);
  if (!typed || typed.fromEnd || typed.sign) throw usageError('Type a length such as 256 or 0x100.');
  return typed.value;
}
