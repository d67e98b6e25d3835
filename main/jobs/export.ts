import { chunksOf, collect, pump } from '@app/bytes/chunks';
import { readBytes, type ByteSource } from '@app/bytes/source';
import { exportSource, exportWarning, measureExport, type ExportOptions } from '@app/formats/export';
import { MAX_CLIPBOARD_BYTES } from '@app/limits';
import type { ExportPreview } from '@app/contract/requests/export';
import { descriptorSink, type WriteTarget } from '../files/descriptor-sink';

const PREVIEW_LENGTH = 4000;
const LINE_FEED = Uint8Array.of(0x0a);

export async function preview(source: ByteSource, options: ExportOptions): Promise<ExportPreview> {
  const planned = await exportSource(source, options);
  const text = new TextDecoder().decode(await collect(planned.chunks(), PREVIEW_LENGTH));
  return { text, size: planned.size, warning: exportWarning(source.size, options) };
}

export async function measure(source: ByteSource, options: ExportOptions): Promise<number> {
  return measureExport(await exportSource(source, options));
}

/** What the clipboard would have to hold, found without reading where the answer is plainly "too much". */
export async function clipboardSize(
  source: ByteSource,
  options: ExportOptions,
): Promise<{ size: number; exact: boolean; warning: string | null }> {
  const planned = await exportSource(source, options);
  const warning = exportWarning(source.size, options);
  if (planned.size === null && source.size > MAX_CLIPBOARD_BYTES)
    return { size: source.size, exact: false, warning };
  return { size: await measureExport(planned), exact: true, warning };
}

export async function literal(
  source: ByteSource,
  options: ExportOptions & { size: number },
): Promise<ArrayBuffer> {
  const output = new Uint8Array(options.size);
  let filled = 0;
  for await (const chunk of (await exportSource(source, options)).chunks()) {
    output.set(chunk, filled);
    filled += chunk.length;
  }
  return output.buffer;
}

export async function saveLiteral(
  source: ByteSource,
  options: ExportOptions & { target: WriteTarget },
): Promise<number> {
  const sink = descriptorSink(options.target);
  const size = await pump((await exportSource(source, options)).chunks(), sink);
  await sink.write(LINE_FEED);
  return size + LINE_FEED.length;
}

export async function bytes(source: ByteSource): Promise<ArrayBuffer> {
  return (await readBytes(source, 0, source.size)).buffer as ArrayBuffer;
}

export function saveBytes(source: ByteSource, target: WriteTarget): Promise<number> {
  return pump(chunksOf(source), descriptorSink(target));
}
