import { astralCodeOf } from './gb18030';
import { perEncoding } from './per-encoding';
import { INVERSES } from './tables.prebuilt';

/** Gives a character's code (its bytes as one big-endian number), or -1. */
export type CodeFinder = (codePoint: number) => number;

/** The decoding tables turned round, so that whatever is written reads back as the same character. */
export const codeFinderFor = perEncoding((encoding): CodeFinder => {
  // See `deriveInverse` for its layout.
  const inverse = INVERSES[encoding]!();
  const blockCount = inverse[0]!;
  return (codePoint) => {
    const block = codePoint >>> 8 < blockCount ? inverse[1 + (codePoint >>> 8)]! : 0;
    const code = block && inverse[block + (codePoint & 0xff)]!;
    if (code || codePoint === 0) return code;
    return codePoint > 0xffff && encoding === 'gb18030' ? astralCodeOf(codePoint) : -1;
  };
});
