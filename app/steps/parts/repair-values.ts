import { CHUNK_SIZE, chunksOf } from '../../bytes/chunks';
import { sliceSource } from '../../bytes/source';
import { asLatin1 } from '../../bytes/views';
import { applyChanges } from '../../bytes/text-changes';
import { dataError } from '../../errors';
import { countOf } from '../../numbers';
import { parseRules } from '../../parts/repair/rules';
import { stretchesOf } from '../../parts/repair/stretches';
import { ValueRepairer, type ValueChange } from '../../parts/repair/value-repairer';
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
    /** The source up to `end`, with changes whose places count in the source. */
    async function* copyTo(end: number, changes: ValueChange[]): AsyncGenerator<Uint8Array> {
      const start = changes[0]?.start ?? end;
      yield* chunksOf(sliceSource(source, written, start - written));
      for await (const bytes of chunksOf(
        sliceSource(source, start, end - start),
        Math.max(end - start, CHUNK_SIZE),
      )) {
        const moved = changes.map(({ text, ...change }) => ({
          text,
          start: change.start - start,
          end: change.end - start,
        }));
        yield Buffer.from(applyChanges(asLatin1(bytes), moved), 'latin1');
      }
      written = end;
    }
    for await (const stretches of stretchesOf(text)) {
      const changes: ValueChange[] = [];
      for (const stretch of stretches) {
        const own = repairer.changesIn(stretch);
        if (own.length > 0) repaired++;
        if (own.some(({ guessed }) => guessed)) guesses++;
        for (const change of own)
          changes.push({ ...change, start: stretch.offset + change.start, end: stretch.offset + change.end });
      }
      if (changes.length > 0) yield* copyTo(changes.at(-1)!.end, changes);
    }
    yield* copyTo(source.size, []);

    note({ kind: repaired > 0 ? 'info' : 'advice', message: `Repaired ${countOf(repaired, 'value')}.` });
    if (guesses > 0)
      note({ kind: 'unverified', message: `Guessed at missing bytes in ${countOf(guesses, 'value')}.` });
    if (repairer.refused > 0) {
      const message = `Left ${countOf(repairer.refused, 'value')} garbled: the repair would have broken the ${text.format}.`;
      note({ kind: 'advice', message });
    }
  },
};
