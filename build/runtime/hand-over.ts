import { spawn } from 'node:child_process';

/** Runs a program in our place: it gets our terminal and signals, and we get its exit code. */
export function handOver(command: string, args: string[], env: Record<string, string> = {}): void {
  // On Windows, npm's commands are .cmd files, which only a shell can start.
  const shell = process.platform === 'win32' && !command.endsWith('.exe');
  const child = spawn(command, args, { stdio: 'inherit', shell, env: { ...process.env, ...env } });
  for (const signal of ['SIGINT', 'SIGTERM'] as const) process.on(signal, () => child.kill(signal));
  child.on('exit', (code) => process.exit(code ?? 1));
}
