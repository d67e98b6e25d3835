import { DECLARATION_REACH, declarationsIn } from '../../characters/declaration';
import type { EncodingName } from '../../encodings/catalogue';
import type { StepRunner } from '../step-runner';
import { mapText } from '../text/strings';

export const declare: StepRunner<{ encoding: EncodingName }> = {
  async *run(input, { encoding }, { note }) {
    let isAtStart = true;
    function rewrite(text: string): string {
      if (!isAtStart || text === '') return text;
      isAtStart = false;
      const declarations = declarationsIn(text);
      if (declarations.length === 0) note({ kind: 'advice', message: 'The text declares no encoding.' });
      return declarations.reduceRight(
        (later, { format, start, end }) =>
          later.slice(0, start) + (format === 'XML' ? encoding.toUpperCase() : encoding) + later.slice(end),
        text,
      );
    }
    yield* mapText(input, rewrite, (text) =>
      isAtStart && text.length < DECLARATION_REACH ? 0 : text.length,
    );
  },
};
