import type { Cursor, Scan } from '../text/cursor';
import type { TextFormat } from '../text/document';
import { doubling, JSON_STRING, VERBATIM, withUnitEscapes, type Style } from '../text/style';
import { childName } from './names';
import { runsIn } from './runs';

const KEY =
  /(?:- |export )?["']?([a-zA-Z_][\w./-]{0,99})["']?(?:[ \t]{0,40}=(?![=\r\n])[ \t]{0,40}|=(?![^\r\n])|:(?:[ \t]{1,99}|(?![^\r\n])))/y;
const SECTION = /\[([\w .:/"-]{1,99})\][ \t]{0,40}(?![^\r\n])/y;
const NEUTRAL_LINE = /^([#;!]|\[.*\]$|---|- |[\w+/]{40}|$)/;
const LINE_END = /[\r\n]/g;
const MIN_SHARE_OF_KEYS = 0.7;
const MAX_PATH = 64;

/** Java's properties escape everything outside ASCII, with no quotes around. */
const PROPERTY: Style = {
  escapes: {
    ...JSON_STRING.escapes!,
    pattern: /\\ud[89ab][\da-f]{2}\\ud[c-f][\da-f]{2}|\\u(?=[\da-f]{4})....|\\\\/g,
  },
  write: (text, was) => VERBATIM.write!(text, was.replace(/\\u..../g, '')) && withUnitEscapes(text, was),
};
const QUOTED: Record<string, [opening: RegExp, style: Style, end: RegExp]> = {
  '"': [/"(?=(?:[^"\\\r\n]|\\.){0,1500}"|[^"\r\n]{1500})/y, JSON_STRING, /(\\.)|["\r\n]/g],
  "'": [/'(?=[^'\r\n]{0,1500}'|[^'\r\n]{1500})/y, doubling("'"), /('')|['\r\n]/g],
};

/** Lines of `key: value` or `key=value`: YAML, INI, .env, properties, or headers copied from a browser. */
export const settings: TextFormat = (head) => {
  const lines = head.split(/\r\n?|\n/).map((line) => line.trim());
  const keyed = lines.filter((line) => line.search(KEY) === 0).length;
  const others = lines.filter((line) => line.search(KEY) !== 0 && !NEUTRAL_LINE.test(line)).length;
  if (keyed === 0 || keyed < MIN_SHARE_OF_KEYS * (keyed + others)) return null;
  // A Windows path may have `\u` too, but not two such in a row.
  const hasEscapes = /(\\u[\da-f]{4}){2}/i.test(head);
  // Without escapes it is repaired as any text is, by whole lines.
  return {
    format: 'settings',
    scanner: (cursor) => entries(cursor, hasEscapes ? PROPERTY : VERBATIM),
    repairsValues: hasEscapes,
    hidingEscape: /\\u/,
  };
};

function* entries(cursor: Cursor, bare: Style): Scan {
  /** The section, then the keys that this line is indented under. */
  let path = [{ indent: -1, name: '' }];
  while (yield* cursor.seek(/[^\r\n]/g)) {
    const indent = cursor.take(/[ \t]{0,200}/y)![0].length;
    const section = cursor.take(SECTION)?.[1];
    if (section) path = [{ indent: -1, name: section }];
    const key = cursor.take(KEY)?.[1];
    if (key) {
      while (path.at(-1)!.indent >= indent) path.pop();
      const name = childName(path.at(-1)!.name, key);
      if (!cursor.peek(/[\r\n]|$/y)) yield* value(cursor, name, indent, bare);
      else if (path.length < MAX_PATH) path.push({ indent, name });
    }
    yield* runsIn(cursor, 'line');
  }
}

function* value(cursor: Cursor, name: string, indent: number, bare: Style): Scan {
  const info = { name, column: name, kind: 'value', style: bare };
  const [opening, style, end] = QUOTED[cursor.next] ?? [];
  if (opening && cursor.take(opening)) yield* cursor.value({ ...info, style: style! }, end!);
  else if (!cursor.take(/(?:!!binary )?[|>][+-]?\r?\n[ \t]{1,200}/y)) yield* cursor.value(info, LINE_END);
  // A YAML block lasts while its lines are indented further than its key.
  else yield* cursor.value(info, new RegExp(`\\r?\\n(?![ \\t]{${indent + 1}}|\\r?\\n)`, 'g'));
}
