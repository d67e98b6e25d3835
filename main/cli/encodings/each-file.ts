import { HexplainError, isFailure } from '@app/errors';
import { openInput, type Input } from '../input';
import { note } from '../terminal';

/** Puts the file's name before a data error, which unlike an I/O error does not hold it. */
export async function naming<Result>(name: string | null, work: () => Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    if (name === null || !isFailure(error, 'data')) throw error;
    throw new HexplainError('data', `${name}: ${error.message}`, error.offset);
  }
}

/** Leaves the exit code of the worst failure. */
export function reportFailure(error: HexplainError): void {
  note(`hexplain: ${error.message}`);
  process.exitCode = error.kind === 'io' ? 2 : (process.exitCode ?? 1);
}

/** Goes on after a file that fails. */
export async function forEachFile(
  paths: readonly string[],
  work: (input: Input) => Promise<void>,
  onFailure?: (path: string, error: HexplainError) => Promise<void>,
): Promise<void> {
  for (const path of paths) {
    let input: Input | undefined;
    try {
      const opened = (input = openInput(path));
      await naming(path, () => work(opened));
    } catch (error) {
      if (!isFailure(error, 'data') && !isFailure(error, 'io')) throw error;
      reportFailure(error);
      await onFailure?.(path, error);
    } finally {
      input?.close();
    }
  }
}
