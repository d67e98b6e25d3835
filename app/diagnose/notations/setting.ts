// Escapes are a fault only in running text. In code, settings and markup they are how the text must be written.
import { readBytes } from '../../bytes/source';
import { looksLikeCode } from '../../characters/code-lines';
import type { NotationName } from '../../characters/notations/signs';
import { decodeLoosely } from '../../encodings/strings';
import { KIB } from '../../numbers';
import type { ExaminedText } from '../explanation';

/** `long text`: running text, but with so few escapes that they may be its subject. */
export type Setting = 'running text' | 'long text' | 'unclear' | 'document';

const HEAD_SIZE = 16 * KIB;
const MAX_JUDGED_LENGTH = 500;
/** The share of a text with a program's syntax from which it may be, and is, a document. */
const SYNTAX_SHARE = { unclear: 0.1, document: 0.25 };
/** Less syntax than this may be an example in a message. */
const MIN_DOCUMENT = { lines: 3, length: 1000 };
const LONG_TEXT = { lines: 15, linesPerEscape: 5 };

const TAG =
  /<\/[A-Za-z][\w:.-]*>|<[A-Za-z][\w:.-]*(?:\s+[\w:-]+=["']|\s*\/>)|<(?:br|p|hr|li|td)>|<!(?:--|[A-Z]{4})/i;
const JSON_VALUE = /"\s*:\s*["[{]|\[\s*"/;
/** Begins with a time, a level or the name of an error. It may mention a call without being code. */
const MESSAGE =
  /^[^"'=#/]{0,40}\b\d\d:\d\d:\d\d|^\S+ \S+ \S+ \[\d\d\/|^\W?(?:ERROR|WARN(?:ING)?|INFO|DEBUG|FATAL)\b(?! *=)|^(?:Caused by: )?[\w.]+(?:Error|Exception|Warning):|^(?:[Ee]rror|[Ww]arning|fatal): /;
/** What was typed at a prompt, and stack traces: code, but in the midst of output. */
const TRANSCRIPT = /^(?:\S*\$|>>>|\w*>|PS [^>]*>) .*|^Traceback .*(?:\r?\n {2}.*)*|^\s+at .*/gm;

const SYNTAX = [
  // Settings: key=value, key: "value", [section]
  /^\s*[\w.$/[\]-]+\s*[:+]?=|^\s*(?:- )?[\w.-]+: ?["'[{|>]|^\s*- ["']|^\[[\w .:"-]+\]\s*$/,
  // A hosts file, a DNS zone
  /^\d+(?:\.\d+){3}(?:\s+[\w.-]+)+\s*$|\sIN\s+[A-Z]+\s/,
  // Blocks and statements, and the strings of a list
  /[{[(]\s*$|^\s*[}\])]|(?<!&#?\w+);\s*$|^\s*\w?(["'`]).*\1\s*(?:[,+)\]]|\\$|:(?!$))|["']\s*(?:=>|\)+,?\s*$)/,
  /^\s*(?:print|printf|puts|return|assert|msgid|msgstr|sed|awk|tr) +\S*["'/]|[=!]~|\([bru]["']|^\s*let \S+ =/,
  // Continued lines, comments, directives and roff
  /\\n?\\$|\s\\$|["',;]\s+(?:#|\/\/) |^\s+\*(?:\s|$)|^\s*(?:#|[%"!](?:\s|$)|\/\/|\/\*|;;|-- |\.\. |::|[.'](?:[A-Z]{2}|\\"))/,
  // Patterns and LaTeX
  /\[\^?[^\s\]]*\\[ux\d][^\s\]]*\]|\\[a-z]{3,}\{/,
];
/** One such line makes a script, a manual or Markdown of the whole text. */
const FORMAT_MARK =
  /^(?:#!|#{1,6} \S|\s*```|={3,}\s*$|=(?:head|pod)|\/\*|<\?php|%[!%]|---\s*$|diff -)|\]\([^\s)]+\)|^\[[^\]]+\]: \S|\s`[^`\s]+`.*\s`[^`\s]+`/;

/** The first lines that are not blank, without what is code even in a tool's output. */
export async function headOf({ source, scan }: ExaminedText): Promise<string[]> {
  const { text } = decodeLoosely(await readBytes(source, 0, HEAD_SIZE), scan.encoding);
  const lines = text
    .replace(/^\ufeff/, '')
    .replace(TRANSCRIPT, '')
    .split(/\r\n?|\n/);
  return lines.filter((line) => line.trim() !== '');
}

/** `own` are the lines that have the escapes. */
export function settingOf(name: NotationName, own: string[], head: string[], type: string): Setting {
  if (name === 'entities' && [...own, ...head].some((line) => TAG.test(line))) return 'document';
  const isSyntax = (line: string): boolean => !MESSAGE.test(line) && hasSyntax(line);
  const syntax = head.filter(isSyntax);
  const syntaxLength = syntax.join('').length;
  const share = Math.max(syntax.length / head.length, syntaxLength / head.join('').length);
  const isMuch = syntax.length >= MIN_DOCUMENT.lines || syntaxLength >= MIN_DOCUMENT.length;
  const isMarked = head.some((line) => FORMAT_MARK.test(line));
  const isInMessages = own.every((line) => MESSAGE.test(line));
  const isLong = head.length >= LONG_TEXT.lines && !isInMessages;
  if (isMuch && share >= SYNTAX_SHARE.document && !isInMessages) return 'document';
  if (isLong && (isMarked || 2 * own.filter(isSyntax).length >= own.length)) return 'document';
  if (type !== 'text/plain' || share > SYNTAX_SHARE.unclear || isMarked || own.some(hasSyntax))
    return 'unclear';
  return isLong && head.length > LONG_TEXT.linesPerEscape * own.length ? 'long text' : 'running text';
}

function hasSyntax(line: string): boolean {
  if (TAG.test(line) || JSON_VALUE.test(line)) return true;
  const start = line.slice(0, MAX_JUDGED_LENGTH);
  return !MESSAGE.test(start) && (looksLikeCode(start) || SYNTAX.some((sign) => sign.test(start)));
}
