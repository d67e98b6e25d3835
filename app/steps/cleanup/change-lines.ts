import { applyChanges, type ChangeFinder } from '../../bytes/text-changes';
import { lookalikeLetters, typographyInCode } from '../../characters/lookalikes';
import { reversedHebrew } from '../../characters/visual-order';
import { controlsForbiddenInXml } from '../../characters/xml-controls';
import { segmentBlocks, segmentsOf } from '../../garbling/line-segments';
import { countOf } from '../../numbers';
import type { StepRunner } from '../step-runner';

export const replaceLookalikes = changingLines(lookalikeLetters, 'Replaced', 'letter');
export const plainPunctuation = changingLines(typographyInCode, 'Replaced', 'character');
export const removeXmlControls = changingLines(controlsForbiddenInXml, 'Took out', 'control');
export const reverseHebrew = changingLines(reversedHebrew, 'Reversed', 'phrase');

function changingLines(find: ChangeFinder, verb: string, noun: string): StepRunner {
  return {
    async *run(input, _args, { note }) {
      let count = 0;
      for await (const block of segmentBlocks(input)) {
        let text = '';
        for (const { line, lineEnd } of segmentsOf(block)) {
          const changes = find(line);
          count += changes.length;
          text += applyChanges(line, changes) + lineEnd;
        }
        yield Buffer.from(text);
      }
      note({ kind: count > 0 ? 'info' : 'advice', message: `${verb} ${countOf(count, noun)}.` });
    },
  };
}
