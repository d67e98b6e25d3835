import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { COMMAND_NODE, HOST, nodeExecutable } from '../../build/runtime/node';
import { CLI, scratchFile, scratchFolder } from '../support/tools';
import { measure, median, report } from './harness';

// A start is short, so it takes more rounds than the other figures to be steady.
const ROUNDS = 30;

const folder = scratchFolder();
execFileSync('npx', ['tsx', 'build/command.ts', HOST, folder], { stdio: 'pipe' });
const file = scratchFile('garbled', 'CrÃ¨me brÃ»lÃ©e');
const nodes = {
  [process.versions.node]: process.execPath,
  [COMMAND_NODE.version]: await nodeExecutable(COMMAND_NODE, HOST),
};

for (const args of [['--version'], ['export', file, '--as', 'hex'], ['repair', file]]) {
  const programs = [[join(folder, 'bin', 'hexplain')], ...Object.values(nodes).map((node) => [node, CLI])];
  const rounds = Array.from({ length: ROUNDS }, () =>
    programs.map((program) => measure([...program, ...args]).seconds),
  );
  const [ours, ...peers] = programs.map((_, index) => median(rounds.map((round) => round[index]!)));
  Object.keys(nodes).forEach((version, index) =>
    report(
      `installed ${args[0]}, time ratio to Node ${version}`,
      ours! / peers[index]!,
      { atMost: 1.2 },
      `${ours!.toFixed(3)} s, ${peers[index]!.toFixed(3)} s`,
    ),
  );
}
