import { chunksOf } from '../../bytes/chunks';
import { dataError } from '../../errors';
import { checkFile, formatOf } from '../../parts/binary';
import { BinaryFile, FileFault } from '../../parts/binary/file';
import { withinLimit } from '../limit';
import type { StepRunner } from '../step-runner';

export const salvage: StepRunner = {
  async *run(input, _, { spool, note, maxDecompressed }) {
    const source = await spool(input);
    const format = await formatOf(source);
    if (!format?.salvage) throw dataError('Only PNG, JPEG, GIF, BMP, PDF and ZIP files can be salvaged.');
    const fault = await checkFile(source, format);
    if (!(fault instanceof FileFault)) return yield* chunksOf(source);
    const { message, saved, offset } = fault;
    if (!saved) throw dataError(`${message} Nothing can be saved.`, offset);
    note({ kind: 'loss', message: `${message} Kept ${saved}.`, offset });
    yield* withinLimit(format.salvage(new BinaryFile(source, format.name)), maxDecompressed);
  },
};
