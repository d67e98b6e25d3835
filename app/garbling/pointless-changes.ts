import { REPLACEMENT_FORMS } from './replacement-characters';

const ANY_REPLACEMENT_FORM = new RegExp(REPLACEMENT_FORMS.join('|'), 'g');

/** Whether a change that pleases the judge is no repair. */
export function isFutile(before: string, after: string): boolean {
  return isOnlyLoss(before, after) || isOnlyLineEnds(before, after);
}

/** Turning `ï¿½` back into U+FFFD brings nothing back. */
function isOnlyLoss(before: string, after: string): boolean {
  return before.replace(ANY_REPLACEMENT_FORM, '') === after.replace(ANY_REPLACEMENT_FORM, '');
}

/** U+0085 is a misread ellipsis, but also the line end of mainframes, after which no space follows. */
function isOnlyLineEnds(before: string, after: string): boolean {
  return /\x85\w/.test(before) && !before.includes('\x85 ') && before.replaceAll('\x85', '…') === after;
}
