import type { Chunks } from '../../bytes/chunks';

export interface LiteralRequest {
  /** The number of bytes, or Infinity for a long stream whose end has not been seen. */
  size: number;
  /** The most characters on a line, or 0 for no wrapping. A line always holds at least one byte. */
  wrap: number;
  /** Where the bytes begin in their file. */
  offset: number;
  mime: string;
}

/** A format applied to one request. The output is ASCII and has no final line end. */
export interface Literal {
  /** The exact output size, or null where it depends on the bytes. */
  size: number | null;
  write(input: Chunks): Chunks;
}

export interface FormatWriter {
  literal(request: LiteralRequest): Literal;
  /** The literal states its own length, so a stream must be read to its end first. */
  needsSize?: true;
  /** What the target cannot take. */
  warn?(request: LiteralRequest): string | false;
}

/** The text around and between the lines of a literal. */
export interface Frame {
  open: string;
  close: string;
  lineBreak: string;
}

export const NO_FRAME: Frame = { open: '', close: '', lineBreak: '\n' };

export function ascii(text: string): Uint8Array {
  return new TextEncoder().encode(text);
}

export function fixedLiteral(text: string): Literal {
  return framed({ ...NO_FRAME, open: text }, 0, (input) => input);
}

export function framed(frame: Frame, bodySize: number | null, body: (input: Chunks) => Chunks): Literal {
  return {
    size: bodySize === null ? null : frame.open.length + bodySize + frame.close.length,
    async *write(input) {
      if (frame.open) yield ascii(frame.open);
      yield* body(input);
      if (frame.close) yield ascii(frame.close);
    },
  };
}

/** The columns left for data on every line, once the frame has had its share. */
export function roomInside({ open, close, lineBreak }: Frame, wrap: number): number {
  if (wrap === 0) return Infinity;
  const [lineEnd = '', lineStart = ''] = lineBreak.split('\n');
  const before = Math.max(open.split('\n').at(-1)!.length, lineStart.length);
  return wrap - before - Math.max(close.split('\n')[0]!.length, lineEnd.length);
}
