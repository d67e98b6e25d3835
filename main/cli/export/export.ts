import { pump, sliceChunks, type Chunks } from '@app/bytes/chunks';
import { sliceSource } from '@app/bytes/source';
import { exportSource, exportStream, exportWarning } from '@app/formats/export';
import { FORMATS, type FormatName } from '@app/formats/export-catalogue';
import { openInput, spool } from '../input';
import { withOutput, writeText } from '../output';
import { note } from '../terminal';

export interface ExportFlags {
  as: FormatName;
  offset: number;
  length?: number;
  wrap?: number;
  output?: string;
}

export async function runExport(path: string | undefined, flags: ExportFlags): Promise<void> {
  const { as: format, offset, length, wrap } = flags;
  const options = { format, wrap, offset };
  const input = openInput(path);
  let size = 0;
  async function* counted(chunks: Chunks): AsyncGenerator<Uint8Array> {
    for await (const chunk of chunks) {
      size += chunk.length;
      yield chunk;
    }
  }

  let literal: Chunks;
  if (input.file?.size) {
    const range = sliceSource(await input.source(), offset, length);
    size = range.size;
    literal = (await exportSource(range, options)).chunks();
  } else {
    literal = exportStream(counted(sliceChunks(input.chunks(), offset, length)), options, spool);
  }
  await withOutput(flags.output, async (sink) => {
    await pump(literal, sink);
    await writeText(sink, '\n');
  });

  if (size === 0) note('The input is empty, so the literal holds no bytes.');
  if (wrap && FORMATS[format].defaultWrap === null) note(`The ${format} format cannot be wrapped.`);
  const warning = exportWarning(size, options);
  if (warning) note(warning);
}
