export type FormatGroup = 'SQL' | 'Plain' | 'Code';

export interface FormatInfo {
  label: string;
  group: FormatGroup;
  extension: string;
  /** The line width when none is asked for: 0 is one line, and null a layout that cannot be changed. */
  defaultWrap: number | null;
}

export const FORMATS = {
  sqlserver: { label: 'SQL Server 0x', group: 'SQL', extension: 'sql', defaultWrap: 0 },
  postgres: { label: 'PostgreSQL bytea', group: 'SQL', extension: 'sql', defaultWrap: 0 },
  mysql: { label: 'MySQL', group: 'SQL', extension: 'sql', defaultWrap: 0 },
  sqlite: { label: 'SQLite', group: 'SQL', extension: 'sql', defaultWrap: null },
  oracle: { label: 'Oracle HEXTORAW', group: 'SQL', extension: 'sql', defaultWrap: 0 },
  hex: { label: 'Hex', group: 'Plain', extension: 'txt', defaultWrap: 0 },
  'hex-spaced': { label: 'Spaced hex', group: 'Plain', extension: 'txt', defaultWrap: 0 },
  hexdump: { label: 'Hex dump', group: 'Plain', extension: 'txt', defaultWrap: null },
  binary: { label: 'Binary digits', group: 'Plain', extension: 'txt', defaultWrap: 0 },
  base64: { label: 'Base64', group: 'Plain', extension: 'txt', defaultWrap: 0 },
  base64url: { label: 'Base64 for URLs', group: 'Plain', extension: 'txt', defaultWrap: 0 },
  'data-uri': { label: 'Data URI', group: 'Plain', extension: 'txt', defaultWrap: null },
  c: { label: 'C', group: 'Code', extension: 'c', defaultWrap: 80 },
  csharp: { label: 'C#', group: 'Code', extension: 'cs', defaultWrap: 80 },
  java: { label: 'Java', group: 'Code', extension: 'java', defaultWrap: 80 },
  javascript: { label: 'JavaScript', group: 'Code', extension: 'js', defaultWrap: 80 },
  python: { label: 'Python', group: 'Code', extension: 'py', defaultWrap: 0 },
  go: { label: 'Go', group: 'Code', extension: 'go', defaultWrap: 80 },
  rust: { label: 'Rust', group: 'Code', extension: 'rs', defaultWrap: 80 },
  pascal: { label: 'Pascal array', group: 'Code', extension: 'pas', defaultWrap: 80 },
  'delphi-string': { label: 'Delphi string', group: 'Code', extension: 'pas', defaultWrap: 80 },
  reg: { label: 'Registry value', group: 'Code', extension: 'txt', defaultWrap: 80 },
} as const satisfies Record<string, FormatInfo>;

export type FormatName = keyof typeof FORMATS;

export const FORMAT_NAMES = Object.keys(FORMATS) as FormatName[];
