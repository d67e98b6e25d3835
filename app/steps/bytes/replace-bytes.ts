import { piecesOf } from '../../bytes/chunks';
import { asLatin1 } from '../../bytes/views';
import { usageError } from '../../errors';
import { hexBytes } from '../../numbers';
import type { StepRunner } from '../step-runner';
import { replaceAcross, replacingPieceSize } from '../text/replace';
import { bytesOf } from './hex-argument';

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
