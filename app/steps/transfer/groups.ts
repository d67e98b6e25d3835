import { CHUNK_SIZE, concatBytes, piecesOf, type Chunks } from '../../bytes/chunks';

/** The same bytes in pieces that hold whole groups of `size`. Only the last piece may be short of one. */
export async function* inGroups(input: Chunks, size: number): AsyncGenerator<Uint8Array> {
  let rest: Uint8Array = new Uint8Array(0);
  for await (const chunk of input) {
    for (const piece of piecesOf(chunk)) {
      const bytes = concatBytes([rest, piece]);
      rest = bytes.subarray(bytes.length - (bytes.length % size));
      yield bytes.subarray(0, bytes.length - rest.length);
    }
  }
  yield rest;
}

/** For a `ByteReader` whose output may be `growth` times its input, and must fit its buffer. */
export async function* inSmallPieces(input: Chunks, growth: number): AsyncGenerator<Uint8Array> {
  for await (const chunk of input) yield* piecesOf(chunk, CHUNK_SIZE / growth);
}
