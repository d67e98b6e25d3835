import type { Chunks } from '../../bytes/chunks';
import { bareFormatsOf, type BareFormat } from './bare-digits';
import { BASE64_FORM, BINARY_FORM, framedFormOf, hexForm, listForm } from './forms';
import type { Form, LiteralFormat } from './forms';
import { readSpelling, type Spelling } from './text-input';

const BARE_FORMS: Record<BareFormat, Form> = {
  hex: hexForm('hex', false),
  binary: BINARY_FORM,
  decimal: listForm(false, 'decimal'),
  base64: BASE64_FORM,
};

/** Formats whose text does not say which one it is. */
const BARE_FORMATS: Partial<Record<LiteralFormat | 'auto', BareFormat>> = {
  sqlserver: 'hex',
  hex: 'hex',
  'hex-spaced': 'hex',
  binary: 'binary',
  base64: 'base64',
  base64url: 'base64',
};

/** The bytes that a literal spells. `warn` hears when it could also be read another way. */
export function readLiteral(
  input: Chunks,
  format: LiteralFormat | 'auto',
  warn: (message: string) => void,
): Chunks {
  return readSpelling(input, (spelling) => formOf(spelling, format, warn).read(spelling, warn));
}

function formOf(
  { head, complete }: Spelling,
  format: LiteralFormat | 'auto',
  warn: (message: string) => void,
): Form {
  const named = BARE_FORMATS[format];
  if (named) return BARE_FORMS[named];
  const framed = framedFormOf(head, format);
  if (framed) return framed;
  if (format === 'decimal') return BARE_FORMS.decimal;
  const [best, other] = bareFormatsOf(head, complete);
  if (other) warn(`Read as ${best}. If it is ${other}, use "from-literal ${other}".`);
  return BARE_FORMS[best!];
}
