// A name on Linux is any bytes. Each byte that is not UTF-8 is held as a lone surrogate, U+DC80 to U+DCFF, as in
// Python, so that the name can travel as a string and still be turned back.

const FIRST_STAND_IN = 0xdc00;
const STAND_IN = /([\udc80-\udcff])/u;
const LONGEST_CHARACTER = 4;

export function hasUndecodable(text: string): boolean {
  return STAND_IN.test(text);
}

export function standInFor(byte: number): string {
  return String.fromCharCode(FIRST_STAND_IN + byte);
}

export function decodeKeepingBytes(bytes: Uint8Array): string {
  const decoder = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });
  const characterAt = (offset: number): [string, number] => {
    for (let length = 1; length <= LONGEST_CHARACTER; length++) {
      try {
        return [decoder.decode(bytes.subarray(offset, offset + length)), length];
      } catch {
        continue;
      }
    }
    return [standInFor(bytes[offset]!), 1];
  };
  let text = '';
  for (let offset = 0; offset < bytes.length;) {
    const [character, length] = characterAt(offset);
    text += character;
    offset += length;
  }
  return text;
}

/** The inverse of `decodeKeepingBytes`. */
export function originalBytes(text: string): Uint8Array {
  const encoder = new TextEncoder();
  return Uint8Array.from(
    text
      .split(STAND_IN)
      .flatMap((part, index) =>
        index % 2 ? part.charCodeAt(0) - FIRST_STAND_IN : [...encoder.encode(part)],
      ),
  );
}
