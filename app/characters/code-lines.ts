const SIGNS_OF_CODE = [
  // JSON, attributes, assignments, calls and subscripts
  /[{,]\s*"[^"]*"\s*:|^\s*"[\w .-]+"\s*:\s*(["[{\d-]|true|false|null).*[,{["\d\]}el]\s*$|^\s*\[\s*".*"\s*\]/,
  /<\w+\s[^<>]*\w=["']/,
  /^\s*(?:(?:let|const|var|export|set|int|string|auto) +)*[$@]?[A-Za-z_][\w.[\]]* *[:+]?= *(?:["'`[{$]|[\w.?]+(?:[(;,]|\s*$))/i,
  /\w\((?:["'`$]|\w*[?.=]\S|\))|\w\[["']/,
  /^\s*(?:return|import|using|package|#include|if|for|while|def|function|class)\b.*[;{>]\s*$|\)\s*(?:\{|=>)|[)\]];\s*$/,
  // SQL
  /^\s*(?:select\b.*(?:\bfrom\b.*(?:;|\bwhere\b)|\* from\b)|insert into\b|update \S+ set\b|delete from\b|(?:create|alter|drop) (?:table|view|index)\b)/i,
  /^\s*(?:SELECT|FROM|WHERE|EXEC|DECLARE)\b.*[a-z*]|^\s*(?:where|and|or) [\w.]+ *(?:=|like) *['\d]/,
  // A command with an option, a cmdlet, and commands that seldom have one
  /^\s*(?:[$#>] )?(?:sudo )?[a-z./][\w./+-]*(?: [\w./:@=~"'-]+){0,3} --?[A-Za-z][\w-]*(?:[ =]|$)/,
  /^\s*(?:PS [^>]*> ?)?(?:\$\w+ *= *)?[A-Z][a-z]+-[A-Z]\w+ +[-"'$\w]/,
  /^\s*(?:\$|sudo|echo|git|npm|npx|pip3?|apt|apt-get|docker|kubectl|curl|wget|ssh|cd|ls|mkdir|chmod|grep) \S/,
];

/** Strings and comments, which hold prose even in code. An apostrophe inside a word opens no string. */
const PROSE =
  /"(?:[^"\\]|\\.)*"|(?<![A-MO-Za-z])'(?:[^'\\]|\\.)*'|`[^`]*`|(?:^|\s)(?:\/\/|#(?!include)|-- |\/\*|<!--).*|^\s*\* .*|(?<=>)[^<>]+(?=<)/g;

/** Whether a line is a command, a query, a setting or source code, once its strings and comments are set aside. */
export function looksLikeCode(line: string): boolean {
  const bare = line.replace(PROSE, (prose) => (/^["'`]/.test(prose) ? `${prose[0]}x${prose[0]}` : ''));
  return SIGNS_OF_CODE.some((sign) => sign.test(bare));
}

/** The line with `_` for each character of its strings and comments. */
export function withoutProse(line: string): string {
  return line.replace(PROSE, (prose) => '_'.repeat(prose.length));
}
