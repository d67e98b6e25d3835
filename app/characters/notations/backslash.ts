import type { EncodingName } from '../../encodings/catalogue';
import { escapesBy, hexCharacter, matchesAt, within, type Escape, type EscapeFinder } from './escape';
import { escapedBytes } from './escaped-bytes';

/** From a drive, a server, a variable or a registry hive on; or a word in which a backslash begins no escape. */
const WINDOWS_PATH =
  /(?:\b[A-Za-z]:|(?<![\w\\])\\\\(?![ux][\dA-Fa-f]{2}|\d{3}\\\\)[\w.$-]+|%\w+%|(?<!\S)\.\.?|\bHK[A-Z_]+)\\(?:(?![A-Za-z]:)[^"'<>|?*:])*|(?<!\S)(?=\S*\\[A-TV-Zcdg-mopqswyz]\w)\S+/g;

/** In a path these are folders, unless what is around them shows that they are escapes. */
const FOLDER_NAMES = [
  // \x64, \x86, \xdebug, \xfce4
  /\\x(?:[0-7]|86|fce4)|(?<!\\x\w\w)\\x[a-d][a-e](?!\\x)/y,
  // \u1234
  /(?<!\\u[\dA-Fa-f]{4})\\u(?!0\d{3}[A-Za-z.]|201\d[A-Za-z])\d{4}(?!\\u[\dA-Fa-f]{4})/y,
  // \2024, \101\305
  /\\(?![23]\d\d(?:\\[23]\d\d)*[A-Za-z.])\d/y,
];

/** No tool escapes one letter or digit among others: this is `bin\x64` or `room\101`. */
const ALPHANUMERIC = /^[A-Za-z\d]$/;

/** A word with an escaped control, white space and ESC aside, is binary data. */
const BINARY = /[\0-\x08\x0e-\x1a\x1c-\x1f\x7f]/;

export function windowsPathsIn(line: string): (index: number) => boolean {
  const inPath = new Uint8Array(line.length);
  for (const { 0: path, index } of line.matchAll(WINDOWS_PATH)) inPath.fill(1, index, index + path.length);
  return (index) => inPath[index] === 1;
}

/** Finds a backslash and then `body`. Where all in a line have their backslash doubled, it was escaped twice. */
function afterBackslash(
  body: RegExp,
  find: (line: string, pattern: RegExp, encoding: EncodingName) => Escape[],
): EscapeFinder {
  const anyOnce = new RegExp(String.raw`(?<!\\)(?:\\\\)*\\(?:${body.source})`);
  const once = new RegExp(String.raw`\\(?:${body.source})`, 'g');
  const twice = new RegExp(String.raw`(?<!\\)\\+(?:${body.source})`, 'g');
  return (line, encoding) => {
    const isTwice = !anyOnce.test(line);
    const isInPath = windowsPathsIn(line);
    return find(line, isTwice ? twice : once, encoding).filter(
      ({ start }) =>
        !isInPath(start) || !(isTwice || FOLDER_NAMES.some((name) => matchesAt(name, line, start))),
    );
  };
}

function bytesAfterBackslash(body: RegExp, radix: number): EscapeFinder {
  return afterBackslash(body, (line, pattern, encoding) =>
    within(line, /\S+/g, (word) => {
      if (!word.includes('\\')) return [];
      const bytes = Array.from(word.matchAll(pattern), ([, digits]) => parseInt(digits!, radix));
      if (BINARY.test(String.fromCharCode(...bytes))) return [];
      const escapes = escapedBytes(word, pattern, radix, encoding);
      return escapes.filter(
        ({ start, end, text }, index) =>
          !ALPHANUMERIC.test(text) || escapes[index - 1]?.end === start || escapes[index + 1]?.start === end,
      );
    }),
  );
}

export const unicodeEscapes = afterBackslash(
  /u([\dA-Fa-f]{4})|U(00[\dA-Fa-f]{6})|[ux]\{([\dA-Fa-f]{2,6})\}/,
  (line, pattern) => escapesBy(line, pattern, hexCharacter),
);

export const hexEscapes = bytesAfterBackslash(/x([\dA-Fa-f]{2})/, 16);

/** Python keeps a byte that it cannot decode as U+DC00 plus the byte. After a high surrogate it is half a pair. */
export const surrogateEscapes = bytesAfterBackslash(
  /u(?<!u[Dd][89ABab][\dA-Fa-f]{2}\\+u)[Dd][Cc]([89A-Fa-f][\dA-Fa-f])/,
  16,
);

const bareOctalEscapes = bytesAfterBackslash(/([0-3][0-7]{2})/, 8);

/** `ls` leaves its quotes for each run, as in `'r'$'\303\251''sum'`. That goes with the escapes. */
export const octalEscapes: EscapeFinder = (line, encoding) => {
  const escapes = bareOctalEscapes(line, encoding);
  const starting = new Map(escapes.map((escape) => [escape.start, escape]));
  for (const { 1: run, 2: reopening, index } of line.matchAll(/'\$'((?:\\[23][0-7]{2})+)(?=('')|')/g)) {
    const [start, end] = [index + 3, index + 3 + run!.length];
    let last = starting.get(start);
    while (last && !last.fault && last.end < end) last = starting.get(last.end);
    if (!last || last.fault) continue;
    starting.get(start)!.start = index;
    last.end += reopening?.length ?? 0;
  }
  return escapes;
};
