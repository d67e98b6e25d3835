import { dataError } from '../../errors';
import { describeOffset } from '../../numbers';
import { findPart } from '../../parts/address';
import { contentOfPart } from '../../parts/part';
import { structureOf } from '../../parts/readers';
import { visibleText } from '../../visible-text';
import { withinLimit } from '../limit';
import type { StepRunner } from '../step-runner';

export const part: StepRunner<{ name: string; offset: string }> = {
  async *run(input, args, { spool, note, maxDecompressed }) {
    const { name } = args;
    const offset = args.offset === '' ? undefined : Number(args.offset);
    const source = await spool(input);
    const structure = await structureOf(source);
    if (!structure) throw dataError('This data is in no format that has parts.');
    const found = await findPart(structure.children(), { name, offset });
    if (!found) {
      const where = offset === undefined ? '' : ` at ${describeOffset(offset)}`;
      throw dataError(`This ${structure.format} has no part called "${visibleText(name)}"${where}.`);
    }
    if (found.note) note({ kind: 'info', message: found.note, offset: found.offset });
    yield* withinLimit(contentOfPart(source, found), maxDecompressed);
  },
};
