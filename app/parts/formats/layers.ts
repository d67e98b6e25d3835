import type { Chunks } from '../../bytes/chunks';
import { StreamReader } from '../../bytes/stream-reader';
import { dataErrorAt } from '../../errors';
import { decodeBase64 } from '../../formats/parse/base64';
import { HexReader } from '../../formats/parse/hex';
import type { Style } from '../text/style';

const MAX_CHUNK_HEADER = 1024;

export const BASE64: Style = { layer: { name: 'base64', decode: (bytes) => decodeBase64(bytes, 0) } };

export const HEX: Style = { layer: { name: 'hex', decode: (bytes) => new HexReader().read(bytes, 0) } };

export const CHUNKED: Style = { isBinary: true, layer: { name: 'HTTP chunks', decode: unchunked } };

async function* unchunked(bytes: Chunks): Chunks {
  const reader = new StreamReader(bytes);
  for (;;) {
    const { offset } = reader;
    let line = '';
    while (!/\S[^]*\n$/.test(line) && line.length < MAX_CHUNK_HEADER) line += await reader.take(1);
    const digits = /^\s*([\da-f]{1,12})[ \t]*(;.*)?\r?\n$/i.exec(line)?.[1];
    if (digits === undefined) throw dataErrorAt(offset, 'The size of an HTTP chunk is missing');
    if (parseInt(digits, 16) === 0) return;
    yield* reader.pieces(parseInt(digits, 16));
  }
}
