import { labelOf, type EncodingName } from '../../encodings/catalogue';
import type { Recipe, Step } from '../../steps/catalogue';
import { makeStep } from '../../steps/recipe';
import type { Symptoms } from './symptoms';

interface Undoing {
  recipe: Recipe;
  /** What was done to the file: `was read as Windows-1252 text and saved as UTF-8`. */
  damage: string;
}

/** Those that give every byte a character, so that a binary file survives being read in them. */
// prettier-ignore
const PAGES: readonly EncodingName[] = [
  'iso-8859-1', 'windows-1252', 'cp437', 'cp850', 'windows-1250', 'windows-1251', 'windows-1254',
  'windows-1256', 'iso-8859-15', 'iso-8859-2', 'cp852', 'cp866', 'koi8-r', 'mac-roman',
];

/** What may undo the damage, simplest first. */
export function* undoingsOf({ format, savedAs, carriageReturns }: Symptoms): Generator<Undoing> {
  const inHex = (text: string): string => Buffer.from(text).toString('hex').toUpperCase();
  const replace = (from: string, to: string): Step =>
    savedAs
      ? makeStep('replace', { from, to })
      : makeStep('replace-bytes', { from: inHex(from), to: inHex(to) });
  // A careful converter leaves CRLF alone, so taking every CR away also takes the one in PNG's signature.
  const restoreSignature = format.name.startsWith('PNG') ? [replace('PNG\n\x1a', 'PNG\r\n\x1a')] : [];
  const lineEndFixes: Undoing[] = [];
  if (savedAs) lineEndFixes.push({ recipe: [], damage: '' });
  if (carriageReturns === 'added') {
    lineEndFixes.push({
      recipe: [replace('\r\n', '\n'), ...restoreSignature],
      damage: 'had each LF turned into CRLF',
    });
  }
  if (carriageReturns === 'removed') {
    lineEndFixes.push({ recipe: restoreSignature, damage: 'had each CRLF turned into LF' });
  }
  for (const { recipe, damage } of lineEndFixes) {
    if (!savedAs) {
      yield { recipe, damage };
      continue;
    }
    for (const page of PAGES) {
      const conversion = `was read as ${labelOf(page)} text and saved as ${labelOf(savedAs)}`;
      yield {
        recipe: [
          makeStep('decode', { encoding: savedAs }),
          ...recipe,
          makeStep('encode', { encoding: page }),
        ],
        damage: [conversion, damage].filter(Boolean).join(', and '),
      };
    }
  }
}
