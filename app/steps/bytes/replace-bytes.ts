import { piecesOf } from '../../bytes/chunks';
import { asLatin1 } from '../../bytes/views';
import { usageError } from '../../errors';
import { hexBytes } from '../../numbers';
import { visibleText } from '../../visible-text';
import type { StepRunner } from '../step-runner';
import { replaceAcross, replacingPieceSize } from '../text/replace';

export const replaceBytes: StepRunner<{ from: string; to: string }> = {
  async *run(input, args, { note }) {
    const [from, to] = [bytesOf(args.from), bytesOf(args.to)];
    if (from.length === 0) throw usageError('Name at least one byte to replace.');
    async function* strings(): AsyncGenerator<string> {
      const size = replacingPieceSize(from.length, to.length);
      for await (const chunk of input) for (const piece of piecesOf(chunk, size)) yield asLatin1(piece);
    }
    const found = yield* replaceAcross(strings(), asLatin1(from), asLatin1(to), 'latin1');
    if (!found) note({ kind: 'advice', message: `${hexBytes(from)} does not occur in the data.` });
  },
};

function bytesOf(hex: string): Uint8Array {
  const digits = hex.replace(/^0x|\s/gi, '');
  if (!/^([\da-f]{2})*$/i.test(digits))
    throw usageError(`"${visibleText(hex)}" is not hex bytes, such as 0D0A.`);
  return Buffer.from(digits, 'hex');
}
