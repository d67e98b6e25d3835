import { isatty } from 'node:tty';
import type { ByteSink } from '@app/bytes/chunks';
import { hasUndecodable, originalBytes } from '@app/undecodable';
import { descriptorSink } from '../files/descriptor-sink';
import { IS_WINDOWS, windowsDevice } from '../files/disk';
import { clearProgress, isProgressShown } from './terminal';
import { consoleSink } from './windows-console';

const STDOUT = 1;

/** Gives `produce` standard output, or the `-o` file, which appears only if `produce` succeeds. */
export async function withOutput<Result>(
  path: string | undefined,
  produce: (sink: ByteSink) => Promise<Result>,
): Promise<Result> {
  if (path === undefined || path === '-') return produce(standardOutput());
  if (IS_WINDOWS && isatty(STDOUT) && windowsDevice(path)?.toUpperCase() === '\\\\.\\CON')
    return produce(standardOutput());
  const { writeAtomically } = await import('../files/atomic-write');
  return writeAtomically(path, (target) => produce(descriptorSink(target)));
}

/** A file's name comes out as the bytes it was given in, as `sha256sum --check` needs. */
export function writeText(sink: ByteSink, text: string): Promise<void> {
  return sink.write(!IS_WINDOWS && hasUndecodable(text) ? originalBytes(text) : Buffer.from(text));
}

function standardOutput(): ByteSink {
  const sink = descriptorSink({ fd: STDOUT, name: 'standard output' });
  const output = IS_WINDOWS && isatty(STDOUT) ? consoleSink(process.stdout) : sink;
  return {
    write(chunk) {
      // In this order, because node:tty takes milliseconds to load.
      if (isProgressShown() && isatty(STDOUT)) clearProgress();
      return output.write(chunk);
    },
  };
}
