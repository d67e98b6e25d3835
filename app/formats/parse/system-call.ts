import { EscapedStringReader } from './escaped-string';
import type { Recogniser } from './form';
import { code } from './reader';

/** After the process and the time, a call whose second argument is the data. */
const SYSTEM_CALL =
  /^\s*(?:\[pid +\d+\] |[\d:.]+ +){0,2}(?:p?(?:read|write)(?:64)?|recv(?:from)?|send(?:to)?)\(\d+(?:<.{1,300}?>)?, "/;
const CALL_END = /"(?:\.{3})?, \d+(?:, .*)?\) += -?\d.*\s*$/;

/** One line of strace. Unlike a call in a program, it ends with the result. */
export const systemCall: Recogniser = (head, _, { complete }) => {
  const opening = SYSTEM_CALL.exec(head)?.[0];
  if (opening === undefined || /\n./.test(head.trim()) || (complete && !CALL_END.test(head))) return null;
  return {
    name: 'a line of strace',
    marked: true,
    read: ({ from }) =>
      new EscapedStringReader(code('"'), 'other', /^,\d+.*\)=-?\d/).read(
        from(opening.length),
        opening.length,
      ),
  };
};
