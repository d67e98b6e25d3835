/** The same memory, with Node's searching and decoding. */
export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

/** A character a byte, for searching with patterns. */
export function asLatin1(bytes: Uint8Array): string {
  return asBuffer(bytes).toString('latin1');
}

/** A slice of a string keeps all of that string in memory. */
export function detached(text: string): string {
  return Buffer.from(text, 'utf16le').toString('utf16le');
}
