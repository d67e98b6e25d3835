import type { EncodingName } from '../../encodings/catalogue';
import { createReader } from '../../encodings/codecs';
import { isDigit } from '../../encodings/codecs/legacy';
import { LEAD } from '../../encodings/tables/codes';
import { multiByteTable } from '../../encodings/tables/multi-byte';
import type { Boundaries } from './byte-pattern';

export function multiByteBoundaries(encoding: EncodingName): Boundaries {
  const reader = createReader(encoding);
  const { singles } = multiByteTable(encoding);
  const endsCharacter = (byte: number): boolean =>
    singles[byte] !== LEAD && !(encoding === 'gb18030' && isDigit(byte));
  let known = 0;

  function isStart(window: Uint8Array, at: number): boolean {
    let start = Math.max(at, known);
    while (start > known && !endsCharacter(window[start - 1]!)) start--;
    while (start < at) start += reader.read(window, start);
    known = start;
    return start === at;
  }

  return {
    isStart,
    slide(window, at) {
      isStart(window, at);
      known -= at;
    },
  };
}
