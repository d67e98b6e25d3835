import { hex } from '@app/numbers';

/** Also escapes what JSON allows raw, but a terminal acts on or a script takes for a line end. */
export function toJson(value: unknown): string {
  const escape = (character: string): string => `\\u${hex(character.charCodeAt(0), 4)}`;
  return JSON.stringify(value).replace(/[\x7f-\x9f\u2028\u2029\p{Bidi_Control}]/gu, escape);
}

export function jsonLine(fields: object): string {
  return `${toJson(fields)}\n`;
}
