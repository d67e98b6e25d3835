import { hex as hexNumber } from '../../numbers';
import { cellLiteral } from './cells';
import { base64Literal, hexLiteral } from './digits';
import { NO_FRAME, type FormatWriter } from './literal';

export const hex: FormatWriter = { literal: (request) => hexLiteral(NO_FRAME, request) };

export const hexSpaced: FormatWriter = {
  literal: (request) =>
    cellLiteral(NO_FRAME, { spell: (byte) => hexNumber(byte, 2), separator: ' ' }, request),
};

export const binary: FormatWriter = {
  literal: (request) =>
    cellLiteral(NO_FRAME, { spell: (byte) => byte.toString(2).padStart(8, '0'), separator: ' ' }, request),
};

export const base64: FormatWriter = { literal: (request) => base64Literal(NO_FRAME, request, 'standard') };

export const base64url: FormatWriter = { literal: (request) => base64Literal(NO_FRAME, request, 'url') };

export const dataUri: FormatWriter = {
  literal: (request) =>
    base64Literal({ ...NO_FRAME, open: `data:${request.mime};base64,` }, request, 'standard'),
};

export const reg: FormatWriter = {
  literal: (request) =>
    cellLiteral(
      { open: 'hex:', close: '', lineBreak: ',\\\n  ' },
      { spell: (byte) => hexNumber(byte, 2).toLowerCase(), separator: ',' },
      request,
    ),
};
