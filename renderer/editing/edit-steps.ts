// A step's output has no file behind it, so an edit of it is one more step.
import type { Splice } from '@app/contract/requests/edits';
import { hex } from '@app/numbers';
import type { Step } from '@app/steps/catalogue';
import { makeStep } from '@app/steps/recipe';

/** From `offset`, `removed` bytes give way to those that `digits` spell in hex. */
export interface Patch {
  offset: number;
  removed: number;
  digits: string;
}

export const digitsOf = (bytes: Uint8Array): string => Array.from(bytes, (byte) => hex(byte, 2)).join('');

function patchOf({ name, args }: Step): Patch | null {
  const offset = Number(args.offset);
  if (name === 'delete') return { offset, removed: Number(args.length), digits: '' };
  if (name !== 'put' && name !== 'insert') return null;
  const digits = args.hex!.replace(/^0x|\s/gi, '');
  return { offset, removed: name === 'put' ? digits.length / 2 : 0, digits };
}

/** Null for a step that is no edit. */
export function spliceOf(step: Step): Splice | null {
  const patch = patchOf(step);
  return patch && { offset: patch.offset, removed: patch.removed, inserted: patch.digits.length / 2 };
}

function stepsOf({ offset, removed, digits }: Patch): Step[] {
  const at = String(offset);
  if (removed > 0 && 2 * removed === digits.length) return [makeStep('put', { offset: at, hex: digits })];
  return [
    ...(removed > 0 ? [makeStep('delete', { offset: at, length: String(removed) })] : []),
    ...(digits ? [makeStep('insert', { offset: at, hex: digits })] : []),
  ];
}

/** One patch that does what the two do in turn, where they touch. */
function join(first: Patch, second: Patch): Patch | null {
  const start = second.offset - first.offset;
  const end = start + second.removed;
  const written = first.digits.length / 2;
  if (start > written || end < 0) return null;
  return {
    offset: Math.min(first.offset, second.offset),
    removed: first.removed + Math.max(0, -start) + Math.max(0, end - written),
    digits: first.digits.slice(0, 2 * Math.max(0, start)) + second.digits + first.digits.slice(2 * end),
  };
}

/** The steps to follow a recipe so that it also makes `patch`, and how many of its last steps they stand in for. */
export function stepsFor(patch: Patch, recipe: readonly Step[]): { replaced: number; steps: Step[] } {
  let replaced = 0;
  for (const step of recipe.toReversed()) {
    const earlier = patchOf(step);
    const joined = earlier && join(earlier, patch);
    if (!joined) break;
    patch = joined;
    replaced++;
  }
  return { replaced, steps: stepsOf(patch) };
}
