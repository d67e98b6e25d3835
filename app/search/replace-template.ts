import { usageError } from '../errors';
import { visibleText } from '../visible-text';

const TOKEN = /(\$(?:\d\d?|<[^>]*>|[&$])|\\[nrt\\])/;
const LITERALS: Record<string, string> = { $$: '$', '\\n': '\n', '\\r': '\r', '\\t': '\t', '\\\\': '\\' };

type Expand = (match: RegExpExecArray) => string;

/** Reads $1, $<name>, $& and escapes. Unlike JavaScript, it refuses a group that the expression lacks. */
export function compileTemplate(template: string, regex: RegExp): Expand {
  const { length, groups = {} } = new RegExp(`|${regex.source}`, 'u').exec('')!;
  const parts = template.split(TOKEN).map((token, index): Expand => {
    const literal = index % 2 === 0 ? token : LITERALS[token];
    if (literal !== undefined) return () => literal;
    const name = token.slice(2, -1);
    if (token[1] === '<' && name in groups) return (match) => match.groups![name] ?? '';
    // With fewer than ten groups, $10 is the first and a zero.
    const digits = Number(token.slice(1)) < length ? token.slice(1) : token[1]!;
    const group = token === '$&' ? 0 : Number(digits);
    if (group < length) return (match) => (match[group] ?? '') + token.slice(1 + digits.length);
    throw usageError(`The expression has no group ${visibleText(token)}. Write $$ for a dollar sign.`);
  });
  return (match) => parts.reduce((text, part) => text + part(match), '');
}
