import type { Cursor, Scan } from '../text/cursor';
import type { TextFormat } from '../text/document';
import { VERBATIM } from '../text/style';

const START =
  /(?<![\w+/-])(?:eyJ[\w-]{8,2000}\.(?=[\w-])|[\w+/-]{32}|https?:\/\/[!-;=@-~]{1,2000}?\?[\w.%-]{1,99}=)/;
const IN_TEXT = new RegExp(START.source, 'g');
const IN_LINE = new RegExp(`\n|${START.source}`, 'g');
/** A run goes on below a line of one of the widths at which tools wrap. */
const WRAP =
  /\r?\n(?<=(?<![\w+/-])(?:[\w+/-]{60}|[\w+/-]{64}|[\w+/-]{72}|[\w+/-]{76})\r?\n)[ \t]{0,40}(?=[\w+/-]{1,76}={0,2}(?![^\r\n"'<]))/;
const ENDS = {
  run: new RegExp(`(${WRAP.source}|(?<!=)==?)|(?<==)|[^\\w+/-]`, 'g'),
  token: /[^\w.-]/g,
  url: /[^!#-&(-;=?-~]/g,
};
const KEY = /(?<=(?<![\w.-])([a-z][\w.-]{0,60})["']?(?:=|: ?)["']?)/iy;

/** Any text at all, such as a log. Its parts are long runs of base64 or hex, tokens, and links with parameters. */
export const runningText: TextFormat = () => ({
  format: 'text',
  scanner: (cursor) => runsIn(cursor, 'text'),
});

export function* runsIn(cursor: Cursor, extent: 'text' | 'line'): Scan {
  for (let start; (start = yield* cursor.seek(extent === 'text' ? IN_TEXT : IN_LINE)).length > 1;) {
    const kind = start.endsWith('.') ? 'token' : start.endsWith('=') ? 'url' : 'run';
    const { offset } = cursor;
    const column = cursor.peek(KEY)?.[1] ?? kind;
    cursor.skip();
    if (kind === 'run' && isWords(start)) yield* cursor.seek(/[^\w+/-]/g);
    else
      yield* cursor.value(
        { name: column, column, kind, style: VERBATIM, isContainer: kind !== 'run' },
        ENDS[kind],
        offset,
      );
  }
}

/** A path, a long name, a UUID or a ruled line. */
function isWords(start: string): boolean {
  if (/^(0x)?[\da-f]+$/i.test(start)) return false;
  return (
    !/[A-Z]/.test(start) || /^\/?([A-Z]?[a-z]{2,}\d*[/_-]?){3}|^[A-Z]{2,}_[A-Z]{2}|(-\w*){4}/.test(start)
  );
}
