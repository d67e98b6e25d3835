import type { ByteSink, Chunks } from '@app/bytes/chunks';
import { asBuffer } from '@app/bytes/views';
import type { Finding } from '@app/diagnose/finding';
import { hex } from '@app/numbers';
import { writeText } from './output';

/** Also escapes what JSON allows raw, but a terminal acts on or a script takes for a line end. */
export function toJson(value: unknown): string {
  const escape = (character: string): string => `\\u${hex(character.charCodeAt(0), 4)}`;
  return JSON.stringify(value).replace(/[\x7f-\x9f\u2028\u2029\p{Bidi_Control}]/gu, escape);
}

export function jsonLine(fields: object): string {
  return `${toJson(fields)}\n`;
}

/** What stands between the quotes of a JSON string. */
export function jsonEscaped(text: string): string {
  return toJson(text).slice(1, -1);
}

/** One object. Its `text` comes last and is streamed, since it can be of any size. */
export async function writeJsonWithText(fields: object, text: Chunks, sink: ByteSink): Promise<void> {
  await writeText(sink, `${toJson(fields).slice(0, -1)},"text":"`);
  for await (const piece of text) await writeText(sink, jsonEscaped(asBuffer(piece).toString()));
  await writeText(sink, '"}\n');
}

export function findingFields({ kind, offset, length, count, message, fix, safety, part }: Finding): object {
  return { kind, offset, length, count, message, fix, safety, part };
}
