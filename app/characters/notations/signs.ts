/**
 * What a text must have for each notation to be in it. Escaped bytes come first: once other escapes are decoded,
 * their code page is harder to tell.
 */
export const SIGNS = {
  surrogate: /\\u[Dd][Cc][89A-Fa-f]/,
  hex: /\\x[\dA-Fa-f]{2}/,
  octal: /\\[0-3][0-7]{2}/,
  unicode: /\\(?:u[\dA-Fa-f]{4}|U00|[ux]\{)/,
  rtf: /\\(?:'[\dA-Fa-f]{2}|u-?\d\d)/,
  'percent-u': /%u[\dA-Fa-f]{4}/,
  url: /%(?:25)*[89A-Fa-f][\dA-Fa-f]/,
  entities: /&#?\w{1,32};/,
  angle: /<U\+[\dA-Fa-f]{4}/,
  excel: /_x[\dA-Fa-f]{4,8}_/,
  imap: /&[A-Za-z\d+,]{3,1000}-/,
  punycode: /xn--/,
} as const;

/** Every sign has one of these, and looking for them is many times as quick as trying a pattern. */
export const MARKS = ['\\', '%', '&', '<U+', '_x', 'xn--'];

export type NotationName = keyof typeof SIGNS;

/** How each sign begins, for a `Sieve`. */
export const SIGN_STARTS: Record<NotationName, RegExp> = {
  surrogate: /\\u[Dd][Cc]/,
  hex: /\\x[\dA-Fa-f][\dA-Fa-f]/,
  octal: /\\[0-3][0-7][0-7]/,
  unicode: /\\[uUx][\dA-Fa-f{]/,
  rtf: /\\['u][\dA-Fa-f-][\dA-Fa-f]/,
  'percent-u': /%u[\dA-Fa-f][\dA-Fa-f]/,
  url: /%[289A-Fa-f][\dA-Fa-f]/,
  entities: /&[#\w][\w;]/,
  angle: /<U\+/,
  excel: /_x[\dA-Fa-f][\dA-Fa-f]/,
  imap: /&[A-Za-z\d+,][A-Za-z\d+,][A-Za-z\d+,]/,
  punycode: /xn--/,
};
