import { endOf } from '../../bytes/places';
import { memorySource } from '../../bytes/source';
import { lookalikes } from '../characters/lookalikes';
import { decomposedCharacters } from '../characters/decomposed';
import type { Detector, Examined, ExaminedText } from '../explanation';
import type { FindingKind } from '../finding';
import { lostCharacters } from '../garbled-text/lost-characters';
import { mojibake } from '../garbled-text/mojibake';
import { explain } from '../inspect';
import { extraBoms, invisibleCharacters } from '../scan/explanations';
import { decodedText, escapesOf, type Reading } from './reading';

const HIDEABLE: readonly [FindingKind, string, Detector<ExaminedText>][] = [
  ['mojibake', 'garbled text', mojibake],
  ['lost-characters', 'characters that were lost', lostCharacters],
  ['bom', 'a BOM', extraBoms],
  ['invisible-characters', 'invisible characters', invisibleCharacters],
  ['lookalike-characters', 'characters that look like others', lookalikes],
  ['decomposed-characters', 'letters stored in parts', decomposedCharacters],
];

/** A name with nothing to tell it from a Latin one, such as Cyrillic `аррӏе`. */
const LATIN_IN_DISGUISE = /^[a-z\dаеорсухіјѕԁһӏԛԝο-]{3,}$/;

export interface Hidden {
  kind: FindingKind;
  /** `invisible characters` */
  what: string;
  /** What the escapes that hide it stand for. */
  texts: Set<string>;
}

/** What other detectors would find at the escapes, once they were decoded. */
export async function hiddenBy(reading: Reading): Promise<Hidden[]> {
  const escaped = [...new Set(escapesOf(reading).map(({ text }) => text))].filter((text) =>
    /[^\0-\x7f]/.test(text),
  );
  if (escaped.length === 0) return [];
  const disguised = escaped.filter((text) => reading.name === 'punycode' && LATIN_IN_DISGUISE.test(text));
  if (disguised.length > 0)
    return [
      { kind: 'lookalike-characters', what: 'a name that only looks Latin', texts: new Set(disguised) },
    ];

  // The line end keeps a BOM from being taken for the text's own.
  const decoded = Buffer.from(`\n${decodedText(reading)}`);
  const detectors = HIDEABLE.map(
    ([, , detect]): Detector<Examined | ExaminedText> =>
      (data) =>
        detect(data as ExaminedText),
  );
  const { explanations } = await explain(memorySource(decoded), { encoding: 'utf-8' }, detectors);
  return explanations.flatMap(({ kind, earliest }) => {
    const found = new Set(
      earliest.map((place) => decoded.toString('utf8', place.offset, endOf(place))).join(''),
    );
    const texts = new Set(escaped.filter((text) => [...text].some((each) => found.has(each))));
    return texts.size > 0 ? [{ kind, what: HIDEABLE.find((each) => each[0] === kind)![1], texts }] : [];
  });
}
