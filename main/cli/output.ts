import { isatty } from 'node:tty';
import type { ByteSink } from '@app/bytes/chunks';
import { descriptorSink } from '../files/descriptor-sink';
import { clearProgress } from './terminal';

const STDOUT = 1;

/** Gives `produce` standard output, or the `-o` file, which appears only if `produce` succeeds. */
export async function withOutput<Result>(
  path: string | undefined,
  produce: (sink: ByteSink) => Promise<Result>,
): Promise<Result> {
  if (path === undefined || path === '-') return produce(standardOutput());
  const { writeAtomically } = await import('../files/atomic-write');
  return writeAtomically(path, (target) => produce(descriptorSink(target)));
}

export function writeText(sink: ByteSink, text: string): Promise<void> {
  return sink.write(Buffer.from(text));
}

function standardOutput(): ByteSink {
  const sink = descriptorSink({ fd: STDOUT, name: 'standard output' });
  if (!isatty(STDOUT)) return sink;
  return {
    write(chunk) {
      clearProgress();
      return sink.write(chunk);
    },
  };
}
