import { toBase64Digits, type Base64Alphabet } from '../../bytes/digits';
import { endsAsBase64 } from '../../formats/parse/bare-digits';
import { isUnlikeBase64, mayBeBase32 } from '../../formats/parse/base32';
import { CLIENT_LINES, DATA_URI, PEM_START, readBase64 } from '../../formats/parse/base64';
import { isWholeSample, readSpelling, sampleText } from '../../formats/parse/text-input';
import type { Sample, StepRunner } from '../step-runner';

/** Keys and tokens of up to 48 bytes are identifiers, even those that were made with base64. */
const LONGEST_TOKEN = 64;
/** What stands before the `=` of an empty setting. */
const SETTING_NAME = /^([A-Z_]?[a-z_]+|[A-Z\d]*_[A-Z\d_]*)$/;

export const toBase64: StepRunner<{ alphabet: Base64Alphabet }> = {
  run: (input, { alphabet }) => toBase64Digits(input, alphabet),
};

export const fromBase64: StepRunner = {
  run: (input) => readSpelling(input, readBase64),

  hint(sample) {
    const text = sampleText(sample.bytes);
    const uri = DATA_URI.exec(text);
    // Digits after an `=` are the mark of quoted-printable around it.
    if (uri?.[1]) return /=\s*\w/.test(text.slice(uri[0].length)) ? 'possible' : 'certain';
    if (uri) return uri[0].includes('/') ? 'likely' : null;
    if (PEM_START.test(text) || CLIENT_LINES.test(text)) return 'likely';
    if (!/^[\w+/-][\w+/= \t\r\n-]*$/.test(text)) return null;
    const lines = text
      .split(/[\r\n]/)
      .map((line) => line.trim())
      .filter((line) => line !== '');
    const width = lines[0]!.length;
    if (lines.length > 1 && lines.every((line) => /^-?\d+$/.test(line))) return null;
    if (lines.some((line, index) => (index < lines.length - 1 ? line.length !== width : line.length > width)))
      return null;

    if (lines.some((line) => /=[^=]/.test(line)))
      return isPaddedPieces(lines.join(''), sample) ? 'possible' : null;
    const [, digits = '', padding = ''] = /^([A-Za-z\d+/]+|[\w-]+)(={0,2})$/.exec(lines.join('')) ?? [];
    if (digits.length < 2) return null;
    if (isUnlikeBase64(digits))
      return mayBeBase32(digits + padding, isWholeSample(sample)) ? null : 'possible';
    if (isWholeSample(sample) && (!endsAsBase64(digits) || (padding && (digits + padding).length % 4))) {
      // No encoder ends like this, but a value cut short in a log does.
      return digits.length >= 16 && digits.length % 4 !== 1 ? 'possible' : null;
    }
    if (padding && (digits.length >= 10 || padding.length === 2) && !SETTING_NAME.test(digits)) {
      if (digits.length >= 22 ? !looksLikeWords(digits) : looksRandom(digits) || digits.includes('AA'))
        return 'likely';
    }
    if (/^(0x)?[\da-f-]+$/i.test(digits) || looksLikeWords(digits)) return 'possible';
    const isLong = digits.length > LONGEST_TOKEN && width >= 60;
    const hasSymbols = digits.length >= 16 && digits.length % 4 === 0 && /[+/]/.test(digits);
    return (isLong && hasBothCases(digits)) || (hasSymbols && looksRandom(digits)) ? 'likely' : 'possible';
  },
};

/** As from a program that encodes each buffer by itself. A value to a line is a column, and is not joined. */
function isPaddedPieces(text: string, sample: Sample): boolean {
  const pieces = text.split(/(?<==)(?!=)/);
  if (!isWholeSample(sample)) pieces.pop();
  const isSound = (piece: string): boolean =>
    piece.length % 4 === 0 && /^[\w+/-]+={0,2}$/.test(piece) && endsAsBase64(piece.replace(/=+$/, ''));
  return pieces.every(isSound) && !/^([A-Z]?[a-z_-]+|[A-Z_]+)=[^=]/.test(text);
}

const hasBothCases = (digits: string): boolean => /[a-z]/.test(digits) && /[A-Z]/.test(digits);

/** Names and paths are mostly runs of small letters or of capitals; base64 keeps changing between the two. */
function looksLikeWords(digits: string): boolean {
  return shareInWords(digits) > 0.65;
}

function looksRandom(digits: string): boolean {
  return hasBothCases(digits) && shareInWords(digits) < 0.5;
}

function shareInWords(digits: string): number {
  const words = digits.replace(/A{3,}/g, '').match(/[A-Z]?[a-z]{3,}|[A-Z]{4,}(?![a-z])|\d{3,}/g) ?? [];
  const pronounceable = words.filter((word) => /[aeiouy\d]/i.test(word));
  return pronounceable.join('').length / digits.replace(/[/_+-]/g, '').length;
}
