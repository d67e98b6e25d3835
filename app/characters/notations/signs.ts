/** What a text must have for each notation to be in it. Kept apart, so that plain text loads no decoder. */
export const SIGNS = {
  surrogate: /\\u[Dd][Cc][89A-Fa-f]/,
  hex: /\\x[\dA-Fa-f]{2}/,
  octal: /\\[0-3][0-7]{2}/,
  unicode: /\\(?:u[\dA-Fa-f]{4}|U00|[ux]\{)/,
  rtf: /\\(?:'[\dA-Fa-f]{2}|u-?\d\d)/,
  'percent-u': /%[Uu][\dA-Fa-f]{4}/,
  url: /%(?:25)*[89A-Fa-f][\dA-Fa-f]/,
  entities: /&#?\w{1,32};/,
  angle: /<U\+[\dA-Fa-f]{4}/,
  excel: /_x[\dA-Fa-f]{4,8}_/,
  imap: /&[A-Za-z\d+,]{3,1000}-/,
  punycode: /[Xx][Nn]--/,
} as const;

export type NotationName = keyof typeof SIGNS;
