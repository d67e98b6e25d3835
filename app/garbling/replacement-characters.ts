import type { EncodingName } from '../encodings/catalogue';
import { garble } from './undo-chain';

const misreadAs = (...pages: EncodingName[]): string =>
  garble(
    '\ufffd',
    pages.map((read) => ({ written: 'utf-8', read })),
  );

/** U+FFFD, saved as UTF-8 and misread. GBK takes the bytes of two at a time. */
const GARBLED_FORMS = [
  misreadAs('windows-1252', 'windows-1252'),
  ...(['windows-1252', 'windows-1250', 'windows-1251', 'windows-1253', 'iso-8859-2'] as const).map((page) =>
    misreadAs(page),
  ),
  ...(['cp437', 'cp850', 'cp866', 'koi8-r', 'mac-roman'] as const).map((page) => misreadAs(page)),
  '锟斤拷',
];

export const REPLACEMENT_FORMS = ['\ufffd', ...GARBLED_FORMS];

const ANY_REPLACEMENT_FORM = new RegExp(REPLACEMENT_FORMS.join('|'), 'g');

/** Turning `ï¿½` back into U+FFFD pleases the judge, but brings nothing back. */
export function changesOnlyLosses(before: string, after: string): boolean {
  return before.replace(ANY_REPLACEMENT_FORM, '') === after.replace(ANY_REPLACEMENT_FORM, '');
}
