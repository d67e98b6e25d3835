import { asBuffer } from '../../bytes/views';
import { CHUNK_SIZE } from '../../bytes/chunks';

/** Unlike a JavaScript object, it keeps the order of keys and any that repeat. */
export class Fields {
  constructor(readonly entries: readonly (readonly [string, Value])[]) {}
}

export type Value = null | boolean | number | bigint | string | Value[] | Fields;

/** Deeper levels are not indented further, or the spaces would outgrow the data. */
const MAX_INDENT = 64;

export const fields = (named: Record<string, Value>): Fields => new Fields(Object.entries(named));

export const base64Of = (bytes: Uint8Array): string => asBuffer(bytes).toString('base64');

export const binary = (bytes: Uint8Array): Fields => fields({ $base64: base64Of(bytes) });

/** JSON has no NaN or Infinity. */
export const float = (value: number): Value =>
  Number.isFinite(value) ? value : fields({ $numberDouble: String(value) });

/** Null for a time that ISO 8601's four-digit years cannot hold. */
export function isoTime(milliseconds: number): string | null {
  const time = new Date(milliseconds).toJSON() as string | null;
  return time && /^\d{4}-/.test(time) ? time : null;
}

/** A key that is not text is written as its JSON. */
export const keyOf = (value: Value): string =>
  typeof value === 'string' ? value : [...jsonOf(value, null)].join('');

/** In pieces. A null `indent` gives one line. */
export function* jsonOf(root: Value, indent: string | null = ''): Generator<string> {
  let text = '';
  function* write(value: Value, outer: string | null): Generator<string> {
    if (value === null || typeof value !== 'object') {
      text +=
        typeof value === 'string' ? JSON.stringify(value) : Object.is(value, -0) ? '-0.0' : String(value);
      return;
    }
    const isList = Array.isArray(value);
    const inner = outer === null || outer.length >= MAX_INDENT ? outer : `${outer}  `;
    const count = (isList ? value : value.entries).length;
    text += isList ? '[' : '{';
    for (let index = 0; index < count; index++) {
      text += (index > 0 ? ',' : '') + (inner === null ? '' : `\n${inner}`);
      if (!isList) text += `${JSON.stringify(value.entries[index]![0])}: `;
      yield* write(isList ? value[index]! : value.entries[index]![1], inner);
      if (text.length < CHUNK_SIZE) continue;
      yield text;
      text = '';
    }
    text += (count > 0 && outer !== null ? `\n${outer}` : '') + (isList ? ']' : '}');
  }
  yield* write(root, indent);
  yield text;
}
