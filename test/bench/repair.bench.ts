import { writeFileSync } from 'node:fs';
import { fixture, hexplain, MB, measure, median, repeatedFixture, report } from './harness';
import { russian } from './prose';
import { SENTENCES } from '../support/sentences';

const misread = (text: string) => Buffer.from(text).toString('latin1');
const timed = (...args: string[]) => [1, 2, 3].map(() => measure(hexplain(...args)));
const seconds = (runs: { seconds: number }[]) => median(runs.map((run) => run.seconds));

// Half sound and half garbled, with the words of each line in a new order.
const LINES = 5000;
const sentences = Object.values(SENTENCES).map(([sentence]) => sentence.split(' '));
const lines = fixture('repair-lines', (path) => {
  const all = Array.from({ length: LINES }, (_, index) => {
    const words = sentences[index % sentences.length]!;
    const cut = Math.floor(index / sentences.length) % words.length;
    const line = [index, ...words.slice(cut), ...words.slice(0, cut)].join(' ');
    return index % 2 ? misread(line) : line;
  });
  writeFileSync(path, all.join('\n'));
});
report('repair --lines, lines a second', LINES / seconds(timed('repair', '--lines', lines)), {
  atLeast: 1000,
});

const SIZE = 256 * MB;
const large = timed('repair', repeatedFixture('repair-one-chain-256', Buffer.from(misread(russian)), SIZE));
report('repair 256 MB with one chain, MB a second', SIZE / MB / seconds(large), { atLeast: 50 });
report('repair 256 MB with one chain, peak MB', Math.max(...large.map((run) => run.megabytes)), {
  atMost: 200,
});
// `inspect` diagnoses each file as a paste is diagnosed, so what further files add is the time once loaded.
const paragraphs = sentences.map((words, index) =>
  fixture(`repair-paragraph-${index}`, (path) => {
    const turns = Array.from({ length: 8 }, (_, cut) =>
      [...words.slice(cut), ...words.slice(0, cut)].join(' '),
    );
    writeFileSync(path, misread(turns.join(' ')));
  }),
);
const further = seconds(timed('inspect', ...paragraphs)) - seconds(timed('inspect', paragraphs[0]!));
report('diagnose a paragraph once loaded, ms', (1000 * further) / (paragraphs.length - 1), { atMost: 100 });
