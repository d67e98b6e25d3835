import { GIB, MIB } from '../../numbers';
import { hexLiteral } from './digits';
import type { FormatWriter } from './literal';

const MAX_ORACLE_RAW = 2000;

export const sqlserver: FormatWriter = {
  literal: (request) => hexLiteral({ open: '0x', close: '', lineBreak: '\\\n' }, request),
  warn({ size, wrap }) {
    if (2 * size > 256 * MIB) {
      return 'SQL Server takes batches of at most 256 MiB by default. Pass the bytes as a parameter, or load the file with OPENROWSET(BULK …).';
    }
    return (
      Math.min(2 * size, wrap || Infinity) > 2 * MIB &&
      'sqlcmd may refuse a line over 2 MiB, and SSMS may stall on it. Wrap the lines for those tools.'
    );
  },
};

export const postgres: FormatWriter = {
  // String constants with a line end between them are one constant.
  literal: (request) => hexLiteral({ open: "'\\x", close: "'::bytea", lineBreak: "'\n'" }, request),
  warn: ({ size }) => 2 * size >= GIB && 'PostgreSQL takes statements of less than 1 GiB.',
};

export const mysql: FormatWriter = {
  literal(request) {
    const oneLine = request.wrap === 0 || 2 * request.size + "X''".length <= request.wrap;
    return oneLine
      ? hexLiteral({ open: "X'", close: "'", lineBreak: '' }, { ...request, wrap: 0 })
      : hexLiteral({ open: "CONCAT(\nX'", close: "')", lineBreak: "',\nX'" }, request);
  },
  warn: ({ size }) =>
    2 * size > 64 * MIB && 'MySQL takes statements of at most 64 MiB unless max_allowed_packet is raised.',
};

// Never wrapped: || would turn the blob into text.
export const sqlite: FormatWriter = {
  literal: (request) => hexLiteral({ open: "X'", close: "'", lineBreak: '' }, request),
  warn: ({ size }) => 2 * size > 1e9 && 'SQLite takes statements of at most 1,000,000,000 bytes by default.',
};

export const oracle: FormatWriter = {
  literal: (request) => hexLiteral({ open: "HEXTORAW('", close: "')", lineBreak: "' ||\n'" }, request),
  warn: ({ size }) =>
    size > MAX_ORACLE_RAW &&
    "Oracle's HEXTORAW takes at most 2,000 bytes. Bind larger data as a BLOB parameter.",
};
