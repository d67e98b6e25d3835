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
const PAGES: readonly EncodingName[] = [
  ...([
    'iso-8859-1',
    'windows-1252',
    'cp437',
    'cp850',
    'windows-1250',
    'windows-1251',
    'windows-1254',
  ] as const),
  ...(['windows-1256', 'iso-8859-15', 'iso-8859-2', 'cp852', 'cp866', 'koi8-r', 'mac-roman'] as const),
];

const replace = (from: string, to: string): Step => makeStep('replace', { from, to });

/** What may undo the damage, simplest first. */
export function* undoingsOf({ format, savedAs, carriageReturns }: Symptoms): Generator<Undoing> {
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
    // ISO 8859-1 lets a text step work on bytes.
    for (const page of savedAs ? PAGES : (['iso-8859-1'] as const)) {
      const conversion = savedAs && `was read as ${labelOf(page)} text and saved as ${labelOf(savedAs)}`;
      yield {
        recipe: [
          makeStep('decode', { encoding: savedAs ?? page }),
          ...recipe,
          makeStep('encode', { encoding: page }),
        ],
        damage: [conversion, damage].filter(Boolean).join(', and '),
      };
    }
  }
}
