import { isatty } from 'node:tty';
import { isFailure, usageError } from '@app/errors';
import { HASHES, type Digest, type HashName } from '@app/hashes/catalogue';
import { formatDigest, parseDigest, type DigestStyle } from '@app/hashes/digest-text';
import { hashChunks } from '@app/hashes/hash';
import { visibleText } from '@app/visible-text';
import { openInput, type Input } from '../input';
import { withOutput, writeText } from '../output';
import { note } from '../terminal';

export interface HashFlags {
  algo?: HashName[];
  as: DigestStyle;
  check?: string;
  output?: string;
}

const NAME_ESCAPES: Record<string, string> = { '\\': '\\\\', '\n': '\\n', '\r': '\\r' };

export async function runHash(paths: string[], flags: HashFlags): Promise<void> {
  const expected = flags.check === undefined ? null : parseDigest(flags.check);
  if (expected && flags.algo && !flags.algo.includes(expected.algorithm)) {
    throw usageError(
      `By its length that digest is ${HASHES[expected.algorithm].label}, which --algo leaves out.`,
    );
  }
  await withOutput(flags.output, async (sink) => {
    for (const path of paths.length > 0 ? paths : ['-']) {
      const lines = await withInput(path, (input) =>
        expected ? checkLine(input, expected) : digestLines(input, flags),
      );
      await writeText(sink, lines);
    }
  });
}

/** Like `sha256sum`, it goes on after a file that it cannot read. */
async function withInput(path: string, describe: (input: Input) => Promise<string>): Promise<string> {
  let input: Input | undefined;
  try {
    return await describe((input = openInput(path)));
  } catch (error) {
    if (!isFailure(error, 'io')) throw error;
    note(`hexplain: ${error.message}`);
    process.exitCode = 2;
    return '';
  } finally {
    input?.close();
  }
}

async function digestLines(input: Input, { algo = ['sha256'], as }: HashFlags): Promise<string> {
  const escaped = input.name.replace(/[\\\n\r]/g, (character) => NAME_ESCAPES[character]!);
  // `sha256sum --check` needs the exact name, and a terminal must not be given its control characters.
  const name = isatty(1) ? visibleText(escaped) : escaped;
  const mark = escaped === input.name ? '' : '\\';
  const lineFor = (digest: Digest): string =>
    algo.length === 1
      ? `${mark}${formatDigest(digest, as)}  ${name}\n`
      : `${mark}${digest.algorithm.toUpperCase()} (${name}) = ${formatDigest(digest, as)}\n`;
  return (await hashChunks(input.chunks(), algo)).map(lineFor).join('');
}

async function checkLine(input: Input, expected: Digest): Promise<string> {
  const { checkDigest } = await import('@app/diagnose/digest/check');
  const { matches, message, fix } = await checkDigest(await input.source(), expected);
  if (!matches) {
    note(fix ? `${message}\nRecipe: ${fix}` : message);
    process.exitCode ||= 1;
  }
  return `${visibleText(input.name)}: ${matches ? 'OK' : 'FAILED'}\n`;
}
