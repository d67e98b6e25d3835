import { MAX_BYTES_IN_MEMORY } from '@app/limits';

const head = 'The bytes that were there before.';
const LARGE = MAX_BYTES_IN_MEMORY + 1;

export const SAVES = {
  'in place': {
    size: LARGE,
    head,
    splices: [
      [4, 5, 'BYTES'],
      [LARGE - 4, 4, 'tail'],
    ],
  },
  whole: { size: 1000, head, splices: [[0, 9, 'Others']] },
} as const;

export type Kind = keyof typeof SAVES;

export function contentsOf(kind: Kind) {
  const before = Buffer.alloc(SAVES[kind].size);
  before.write(head);
  let after = before;
  for (const [offset, removed, text] of SAVES[kind].splices)
    after = Buffer.concat([after.subarray(0, offset), Buffer.from(text), after.subarray(offset + removed)]);
  return { before, after };
}
