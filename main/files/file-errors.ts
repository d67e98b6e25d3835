import { HexplainError, ioError } from '@app/errors';
import { visibleText } from '@app/visible-text';

const CAUSES: Record<string, string> = {
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EISDIR: 'it is a folder',
  ENOTDIR: 'part of the path is not a folder',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the file would be larger than this disk allows',
  EROFS: 'the disk is read-only',
  EBUSY: 'another program has it locked; close it there and try again',
  ELOOP: 'its symbolic links form a loop',
  ENAMETOOLONG: 'the name is too long',
  EMFILE: 'too many files are open',
  EIO: 'the disk reported an error',
};

export type FileAction = 'read' | 'write';

export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

export function cannot(action: FileAction, name: string, cause: string): HexplainError {
  return ioError(`Cannot ${action} ${visibleText(name)}: ${cause}.`);
}

/** Puts a system error into the user's words. */
export function fileError(error: unknown, action: FileAction, name: string): HexplainError {
  if (error instanceof HexplainError) return error;
  const code = errorCode(error) ?? '';
  const cause = code === 'ENOENT' ? whyMissing(action, name) : CAUSES[code];
  return cannot(action, name, cause ?? (error as Error).message);
}

function whyMissing(action: FileAction, name: string): string {
  if (action === 'read') return 'there is no such file';
  const forbidden = process.platform === 'win32' && /[<>"|?*](?=[^\\/]*$)/.exec(name)?.[0];
  return forbidden ? `Windows allows no ${forbidden} in a name` : 'its folder does not exist';
}
