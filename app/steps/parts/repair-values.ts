import { chunksOf } from '../../bytes/chunks';
import { readBytes, sliceSource } from '../../bytes/source';
import { asLatin1 } from '../../bytes/views';
import { applyChanges, type Change } from '../../bytes/text-changes';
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
      const before = await readBytes(source, start, changes.at(-1)!.end);
      yield Buffer.from(applyChanges(asLatin1(before), changes), 'latin1');
      written = start + before.length;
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
