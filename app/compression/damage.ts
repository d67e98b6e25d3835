export const INVALID_BLOCK = 'a block is invalid';

/** Why compressed data cannot be read on. */
export class Damage extends Error {
  /** The true place is up to `uncertainty` bytes after `offset`. */
  constructor(
    readonly kind: 'truncated' | 'foreign' | 'damaged',
    readonly offset: number,
    readonly detail = '',
    readonly uncertainty = 0,
  ) {
    super(kind);
  }
}
