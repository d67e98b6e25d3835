import type { Piece } from '@app/parts/preview/types';

const IN_TAG =
  /(?<value>"[^"]*"?|'[^']*'?)|(?<space>[ \t\r\n]+)|(?<sign>^<\/?|\/?>$|=)|(?:[^ \t\r\n"'=/>]|\/(?!>$))+|[^]/g;

/** A piece as it is drawn. Only the space between tokens changes: a colon gains one, and a tag stays on one line. */
export function colouredParts({ kind, text }: Piece): { look?: string; text: string }[] {
  if (kind === 'sign' && text === ':') return [{ text: ': ' }];
  if (kind !== 'tag') return [{ text }];
  return Array.from(text.matchAll(IN_TAG), ({ 0: part, groups }, index) => {
    if (groups!.space) return { text: ' ' };
    if (groups!.value) return { look: 'value', text: part };
    return { look: groups!.sign ? 'sign' : index > 1 ? 'attribute' : undefined, text: part };
  });
}
