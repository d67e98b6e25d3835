import { decodeBase64 } from '../../formats/parse/base64';
import { HexReader } from '../../formats/parse/hex';
import { ChunkReader } from '../../formats/parse/http-chunks';
import type { Style } from '../text/style';

export const BASE64: Style = { layer: { name: 'base64', decode: (bytes) => decodeBase64(bytes, 0) } };

export const HEX: Style = { layer: { name: 'hex', decode: (bytes) => new HexReader().read(bytes, 0) } };

export const CHUNKED: Style = {
  isBinary: true,
  layer: { name: 'HTTP chunks', decode: (bytes) => new ChunkReader().read(bytes) },
};
