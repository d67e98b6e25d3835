import { chunksOf, peek, drain, type Chunks } from '../../bytes/chunks';
import { fileTypeOf } from '../../bytes/file-type';
import { memorySource, type ByteSource } from '../../bytes/source';
import { KIB } from '../../numbers';
import { FORMATS, type FormatName } from '../export-catalogue';
import { c, csharp, go, java, javascript, pascal, rust } from './arrays';
import { delphiString } from './delphi-string';
import { hexdump } from './hexdump';
import type { FormatWriter, LiteralRequest } from './literal';
import { base64, base64url, binary, dataUri, hex, hexSpaced, reg } from './plain';
import { python } from './python';
import { mysql, oracle, postgres, sqlite, sqlserver } from './sql';

const WRITERS: Record<FormatName, FormatWriter> = {
  sqlserver,
  postgres,
  mysql,
  sqlite,
  oracle,
  hex,
  'hex-spaced': hexSpaced,
  hexdump,
  binary,
  base64,
  base64url,
  'data-uri': dataUri,
  c,
  csharp,
  java,
  javascript,
  python,
  go,
  rust,
  pascal,
  'delphi-string': delphiString,
  reg,
};

/** Past this many bytes, only a format that states its length depends on it. */
const LAYOUT_HORIZON = 64 * KIB;

export interface ExportOptions {
  format: FormatName;
  /** The most characters on a line; 0 for one line. Each format has its own default. */
  wrap?: number;
  /** Where the bytes begin in their file, for a dump's addresses. */
  offset?: number;
}

export interface Export {
  /** The exact output size, where it is known without reading the bytes. */
  size: number | null;
  chunks(): Chunks;
}

export async function exportSource(source: ByteSource, options: ExportOptions): Promise<Export> {
  const literal = WRITERS[options.format].literal(
    requestFor(source.size, options, await mimeFor(source, options)),
  );
  return { size: literal.size, chunks: () => literal.write(chunksOf(source)) };
}

/** Exports a stream as it arrives. Only a format that states its own length has `spool` store it first. */
export async function* exportStream(
  input: Chunks,
  options: ExportOptions,
  spool: (chunks: Chunks) => Promise<ByteSource>,
): AsyncGenerator<Uint8Array> {
  const { head, ended, whole } = await peek(input, Math.max(LAYOUT_HORIZON, options.wrap ?? 0));
  const writer = WRITERS[options.format];
  if (ended || writer.needsSize) {
    yield* (await exportSource(ended ? memorySource(head) : await spool(whole), options)).chunks();
  } else {
    yield* writer
      .literal(requestFor(Infinity, options, await mimeFor(memorySource(head), options)))
      .write(whole);
  }
}

/** Reads the bytes only where the size depends on them. */
export async function measureExport(planned: Export): Promise<number> {
  return planned.size ?? drain(planned.chunks());
}

/** Why the target may not take a literal of `size` bytes, if it may not. */
export function exportWarning(size: number, options: ExportOptions): string | null {
  return WRITERS[options.format].warn?.(requestFor(size, options, '')) || null;
}

function requestFor(size: number, { format, wrap, offset = 0 }: ExportOptions, mime: string): LiteralRequest {
  const { defaultWrap } = FORMATS[format];
  return { size, offset, mime, wrap: defaultWrap === null ? 0 : (wrap ?? defaultWrap) };
}

async function mimeFor(source: ByteSource, { format }: ExportOptions): Promise<string> {
  const type = format === 'data-uri' ? await fileTypeOf(source) : null;
  return type?.mime.replaceAll(' ', '') ?? 'application/octet-stream';
}
