import { chunksOf } from '../../bytes/chunks';
import { sliceSource } from '../../bytes/source';
import type { Change } from '../../bytes/text-changes';
import { dataError } from '../../errors';
import { countOf } from '../../numbers';
import { parseRules } from '../../parts/repair/rules';
import { stretchesOf } from '../../parts/repair/stretches';
import { ValueRepairer } from '../../parts/repair/value-repairer';
import { documentOf } from '../../parts/text/recognise';
import type { StepRunner } from '../step-runner';

export const repairValues: StepRunner<{ rules: string }> = {
  async *run(input, { rules }, { spool, note }) {
    const repairer = new ValueRepairer(parseRules(rules));
    const source = await spool(input);
    const text = await documentOf(source, 'utf-8');
    if (!text?.repairsValues) {
      throw dataError(
        'This is no document in UTF-8 whose values can be repaired, such as JSON, XML, CSV or SQL.',
      );
    }
    let [written, repaired, guesses] = [0, 0, 0];
    let buffer = Buffer.alloc(0);
    for await (const stretches of stretchesOf({ ...text, sieve: repairer.sieve })) {
      const changes: Change[] = [];
      let start: number | undefined;
      for (const stretch of stretches) {
        const own = repairer.changesIn(stretch, true);
        if (own.length === 0) continue;
        repaired++;
        if (own.some(({ guessed }) => guessed)) guesses++;
        const shift = stretch.offset - (start ??= stretch.offset);
        for (const change of own)
          changes.push({ start: shift + change.start, end: shift + change.end, text: change.text });
      }
      if (start === undefined) continue;
      yield* chunksOf(sliceSource(source, written, start - written));
      const length = changes.at(-1)!.end;
      const room = changes.reduce((sum, change) => sum + change.text.length, 0);
      if (buffer.length < room + length) buffer = Buffer.allocUnsafe(2 * (room + length));
      await source.readInto(buffer.subarray(room, room + length), start);
      yield changedInPlace(buffer, room, changes);
      written = start + length;
    }
    yield* chunksOf(sliceSource(source, written));

    note({ kind: repaired > 0 ? 'info' : 'advice', message: `Repaired ${countOf(repaired, 'value')}.` });
    if (guesses > 0)
      note({ kind: 'unverified', message: `Guessed at missing bytes in ${countOf(guesses, 'value')}.` });
    if (repairer.refused > 0) {
      const message = `Left ${countOf(repairer.refused, 'value')} garbled: the repair would have broken the ${text.format}.`;
      note({ kind: 'advice', message });
    }
  },
};

/** The bytes begin at `from`, which leaves room before them for all new text. Gives them up to the last change. */
function changedInPlace(buffer: Buffer, from: number, changes: readonly Change[]): Buffer {
  let [read, size] = [0, 0];
  for (const { start, end, text } of changes) {
    buffer.copyWithin(size, from + read, from + start);
    size += start - read;
    size += buffer.write(text, size, 'latin1');
    read = end;
  }
  return buffer.subarray(0, size);
}
