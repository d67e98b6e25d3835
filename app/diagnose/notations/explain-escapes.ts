import { onlyAt, type Whereabouts } from '../../bytes/places';
import { escapesIn } from '../../characters/notations';
import type { Escape } from '../../characters/notations/escape';
import { SIGN_STARTS, type NotationName } from '../../characters/notations/signs';
import { labelOf } from '../../encodings/catalogue';
import { codePointLabel, countOf } from '../../numbers';
import { makeStep } from '../../steps/recipe';
import { visibleText } from '../../visible-text';
import { changedPlaces } from '../characters/changed-places';
import type { ExaminedText, Explanation, Fix } from '../explanation';
import { firstAt } from '../wording';
import { areInUse } from './evidence';
import { hiddenBy, type Hidden } from './hidden';
import { NOTATIONS } from './notations';
import { CLOSE_CALL, decodedText, escapesOf, readingOf, type Reading } from './reading';
import { headOf, settingOf, type Setting } from './setting';

/** A longer line was sampled in stretches, whose ends cut characters that are whole. */
const MAX_WHOLE_LINE = 1000;

export async function explainEscapes(
  data: ExaminedText,
  sample: Map<NotationName, string[]>,
): Promise<Explanation[]> {
  const head = await headOf(data);
  const readings = new Map<NotationName, Reading & { setting: Setting }>();
  for (const [name, lines] of sample) {
    const own = lines.filter((line) => escapesIn(line, name, 'utf-8').length > 0);
    // Settled before the code page is, so that source code never waits for the judge.
    const setting = own.length > 0 && settingOf(name, own, head, data.verdict.type);
    if (setting && setting !== 'document') readings.set(name, { ...(await readingOf(name, own)), setting });
  }
  const [unicode, rtf] = [readings.get('unicode'), readings.get('rtf')];
  if (unicode && rtf) readings.delete(await worseOf(unicode, rtf));

  const explanations: (Explanation | null)[] = [];
  for (const { setting, ...reading } of readings.values()) {
    if (escapesOf(reading).some(({ fault }) => !fault)) {
      const hidden = await hiddenBy(reading);
      // Decoded, a forged host name would pass for the real one.
      const isForged = reading.name === 'punycode' && hidden.length > 0;
      const isSure = setting !== 'unclear' && !isForged && areInUse(reading, setting);
      explanations.push(await escaped(data, reading, isSure));
      for (const each of hidden) explanations.push(await hiddenFault(data, reading, each));
    }
    explanations.push(await cutCharacters(data, reading));
  }
  return explanations.filter((explanation) => explanation !== null);
}

/** `\u1055?` is hex to one and decimal to the other. With no line in dispute, `other` waits its turn. */
async function worseOf(one: Reading, other: Reading): Promise<NotationName> {
  const { textCost } = await import('../../judge');
  const shared = one.lines.find(({ line }) => other.lines.some((each) => each.line === line));
  if (!shared) return other.name;
  const costOf = (reading: Reading): number =>
    textCost(decodedText({ ...reading, lines: reading.lines.filter(({ line }) => line === shared.line) }));
  return costOf(one) > costOf(other) ? one.name : other.name;
}

async function escaped(data: ExaminedText, reading: Reading, isSure: boolean): Promise<Explanation> {
  const { name, encoding, confidence } = reading;
  const { noun, origin } = NOTATIONS[name];
  const { where, example } = await locate(data, reading, ({ fault }) => !fault);
  const bytes = confidence === undefined ? '' : ` The bytes read best as ${labelOf(encoding)}.`;
  const doubt = isSure ? '' : ' Here they may be meant as they stand.';
  return {
    kind: 'escaped-text',
    ...where,
    message: `The text has ${countOf(where.count, ...noun)}, ${firstAt(where)}: ${example}. ${origin}.${bytes}${doubt}`,
    fix: fixFor(data, reading, isSure),
    cause: { confidence: isSure ? (confidence ?? 1) : CLOSE_CALL },
  };
}

/** Null where the text has invalid bytes, which would be lost on the way. */
function fixFor({ scan, verdict }: ExaminedText, reading: Reading, isSure: boolean): Fix | null {
  if (scan.invalid.count > 0 || scan.truncated) return null;
  const { step, args } = NOTATIONS[reading.name];
  const recipe = [
    makeStep('decode', { encoding: scan.encoding }),
    makeStep(step, { ...args, encoding: reading.encoding }),
  ];
  const sureSafety = reading.confidence === undefined ? 'exact' : 'guess';
  return {
    recipe,
    label: 'Decode the escapes',
    safety: isSure && !verdict.ambiguous ? sureSafety : 'choice',
  };
}

async function hiddenFault(
  data: ExaminedText,
  reading: Reading,
  { kind, what, texts }: Hidden,
): Promise<Explanation> {
  const { where, example } = await locate(data, reading, ({ text }) => texts.has(text));
  const message = `Escapes hide ${what}, ${firstAt(where)}: ${example}.`;
  return { kind, ...where, message, fix: null, standsApart: true };
}

async function cutCharacters(data: ExaminedText, reading: Reading): Promise<Explanation | null> {
  const isCut = ({ fault }: Escape, line: string): boolean =>
    fault === 'cut' && line.length <= MAX_WHOLE_LINE;
  if (!reading.lines.some(({ line, escapes }) => escapes.some((escape) => isCut(escape, line)))) return null;
  const { where, found } = await locate(data, reading, isCut);
  const message = `${countOf(where.count, 'value is', 'values are')} cut inside a character, ${firstAt(where)}: ${found} is only the start of one in UTF-8, so it stays escaped. What followed was not printed.`;
  return { kind: 'truncated-character', ...where, message, fix: null, standsApart: true };
}

/** Where the wanted escapes are in all of the text. The sample must have one. */
async function locate(
  data: ExaminedText,
  { name, encoding, lines }: Reading,
  isWanted: (escape: Escape, line: string) => boolean,
): Promise<{ where: Whereabouts; found: string; example: string }> {
  const find = (line: string): Escape[] =>
    escapesIn(line, name, encoding).filter((escape) => isWanted(escape, line));
  const places = await changedPlaces(data, find, [SIGN_STARTS[name]]);
  const { line } = lines.find((each) => find(each.line).length > 0)!;
  const { start, end, text } = find(line)[0]!;
  const found = visibleText(line.slice(start, end));
  const meaning = /^[\p{C}\p{M}\p{Z}\ufffd]$/u.test(text)
    ? codePointLabel(text.codePointAt(0)!)
    : visibleText(text);
  // The only one can lie across two pieces of the text, where it is not placed.
  const where = places ?? onlyAt({ offset: 0, length: 0 }, Infinity);
  return { where, found, example: `${found} is ${meaning}` };
}
