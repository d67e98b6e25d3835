import type { Chunks } from '../../bytes/chunks';
import { bareFormatsOf, type BareFormat } from './bare-digits';
import { Base32Reader } from './base32';
import type { Form, LiteralFormat } from './form';
import { BASE64_FORM, BINARY_FORM, framedFormOf, hexForm, listForm } from './forms';
import { readOutput, sampleFrame, valueText } from './output';
import { isWholeSample, readSpelling, sampleHead, type Spelling } from './text-input';

const BARE_FORMS: Record<BareFormat, Form> = {
  hex: hexForm('hex', false),
  binary: BINARY_FORM,
  decimal: listForm(false, 'decimal'),
  octal: listForm(false, 'octal'),
  base64: BASE64_FORM,
  base32: { name: 'base32', marked: false, read: ({ from }) => new Base32Reader().read(from(0)) },
};

/** Formats whose text does not say which one it is. */
const BARE_FORMATS: Partial<Record<LiteralFormat | 'auto', BareFormat>> = {
  sqlserver: 'hex',
  hex: 'hex',
  'hex-spaced': 'hex',
  binary: 'binary',
  base64: 'base64',
  base64url: 'base64',
  base32: 'base32',
};

/** The bytes that a literal spells. `warn` hears when it could also be read another way. */
export function readLiteral(
  input: Chunks,
  format: LiteralFormat | 'auto',
  warn: (message: string) => void,
): Chunks {
  const readValue = (value: Chunks, preamble: string): Chunks =>
    readSpelling(value, (spelling) => formOf(spelling, format, preamble, warn).read(spelling, warn));
  return readSpelling(input, ({ from }) => readOutput(from(0), warn, readValue));
}

/** The form that `readLiteral` would find in a sample, and whether a tool's output stands around it. */
export function formOfSample(sample: { bytes: Uint8Array; complete: boolean }): {
  form: Form | null;
  isFramed: boolean;
} {
  const frame = sampleFrame(sample);
  const value = frame ? { ...sample, bytes: Buffer.from(valueText(frame), 'latin1') } : sample;
  const setting = { complete: isWholeSample(value), preamble: frame?.preamble ?? '' };
  return { form: framedFormOf(sampleHead(value.bytes), 'auto', setting), isFramed: frame !== null };
}

function formOf(
  { head, complete }: Spelling,
  format: LiteralFormat | 'auto',
  preamble: string,
  warn: (message: string) => void,
): Form {
  const named = BARE_FORMATS[format];
  if (named) return BARE_FORMS[named];
  const framed = framedFormOf(head, format, { complete, preamble });
  if (framed) return framed;
  if (format === 'decimal' || format === 'octal') return BARE_FORMS[format];
  const [best, other] = bareFormatsOf(head, complete);
  if (other) warn(`Read as ${best}. If it is ${other}, use "from-literal ${other}".`);
  return BARE_FORMS[best!];
}
