import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import iconv from 'iconv-lite';
import { COMMAND_NODE_VERSION, HOST, commandNode } from '../../build/runtime/node';
import { CLI, scratchFile, scratchFolder } from '../support/tools';
import { hexplain, measure, median, report } from './harness';

// A start is short, so it takes more rounds than the other figures to be steady.
const ROUNDS = 30;

const folder = scratchFolder();
execFileSync('npx', ['tsx', 'build/command.ts', HOST, folder], { stdio: 'pipe' });
const file = scratchFile('garbled', 'CrÃ¨me brÃ»lÃ©e');
const nodes = {
  [process.versions.node]: process.execPath,
  [COMMAND_NODE_VERSION]: await commandNode(HOST),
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

const misread = (text: string, written: string, read: string) =>
  iconv.decode(iconv.encode(text, written), read);
const FRENCH = 'Le fichier a été créé à côté du précédent.\n';
const RUSSIAN = 'Не удалось сохранить последние изменения.\n';
const JAPANESE = '変更を保存できませんでした。\n';
const LINES = {
  'sound English': 'The last changes could not be saved.\n',
  'sound French': FRENCH,
  'sound Russian': RUSSIAN,
  'sound Japanese': JAPANESE,
  'French, UTF-8 as 1252': misread(FRENCH, 'utf-8', 'windows-1252'),
  'Russian, UTF-8 as 1251': misread(RUSSIAN, 'utf-8', 'windows-1251'),
  'Russian, 1251 as 1252': misread(RUSSIAN, 'windows-1251', 'windows-1252'),
  'Japanese, UTF-8 as Latin-1': misread(JAPANESE, 'utf-8', 'latin1'),
};

for (const [label, line] of Object.entries(LINES)) {
  const path = scratchFile('line', line);
  const commands = ['inspect', 'repair', 'solve'];
  const programs = [[process.execPath, '-e', '0'], ...commands.map((command) => hexplain(command, path))];
  const rounds = Array.from({ length: ROUNDS / 2 }, () =>
    programs.map((program) => measure(program).seconds),
  );
  const [bare, ...times] = programs.map((_, index) => median(rounds.map((round) => round[index]!)));
  times.forEach((ours, index) =>
    report(
      `${commands[index]} a line, ${label}, time ratio`,
      ours / bare!,
      { atMost: 3 },
      `${ours.toFixed(3)} s, node -e 0 ${bare!.toFixed(3)} s`,
    ),
  );
}
