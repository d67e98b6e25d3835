import { readFileSync } from 'node:fs';
import { decodeKeepingBytes } from '@app/undecodable';

const LOST = '\ufffd';

/** `process.argv`, with the bytes that Node replaced for not being UTF-8 put back. Only Linux keeps them. */
export function exactArguments(): string[] {
  const { argv } = process;
  if (process.platform !== 'linux' || !argv.some((argument) => argument.includes(LOST))) return argv;
  try {
    return restoreArguments(argv, decodeKeepingBytes(readFileSync('/proc/self/cmdline')));
  } catch {
    // Without /proc, such a file is reported as missing.
    return argv;
  }
}

/** By content, not by position: runtimes drop and add arguments, and Chromium may join them with spaces. */
export function restoreArguments(args: string[], commandLine: string): string[] {
  const separator = /\0[^\0]/.test(commandLine) ? '\\0' : '\\0 ';
  let position = 0;
  return args.map((argument) => {
    if (!argument.includes(LOST)) return argument;
    const pattern = argument
      .replace(/[$()*+.?[\\\]^{|}]/g, '\\$&')
      .replace(/\ufffd+/g, '[\\udc80-\\udcff\\ufffd]+');
    const search = new RegExp(`(?<=[${separator}])${pattern}(?![^${separator}])`, 'gu');
    search.lastIndex = position;
    const found = search.exec(commandLine)?.[0];
    if (found !== undefined) position = search.lastIndex;
    return found ?? argument;
  });
}
