import { onlyAt } from '../../bytes/places';
import type { ByteRange, ByteSource } from '../../bytes/source';
import { DECLARATION_REACH, declarationsIn, type Declaration } from '../../characters/declaration';
import { ENCODINGS, isUnicode, labelOf, unitSizeOf, type EncodingName } from '../../encodings/catalogue';
import { sampleOf } from '../../encodings/detection/sample';
import { findEncoding } from '../../encodings/names';
import { decodeLoosely } from '../../encodings/strings';
import { decodeWindow, textOf } from '../../encodings/views/window';
import { makeStep } from '../../steps/recipe';
import type { ExaminedText, Explanation, Fix } from '../explanation';
import { textChoice } from '../scan/text-fix';

/** XML in a T-SQL string. The first group is the N of an NVARCHAR one. */
const XML_IN_SQL =
  /\b(?:insert|update|declare|set|select|cast|convert|exec)\b[^]*?[\s(,=](N?)('\s*<\?xml\s[^>]*?)(\s+encoding\s*=\s*"([\w.:-]+)")/di;

export async function wrongDeclaration(data: ExaminedText): Promise<Explanation | null> {
  const { source, scan, listFrom } = data;
  const window = await decodeWindow(source, scan.encoding, 0, DECLARATION_REACH * unitSizeOf(scan.encoding));
  const head = textOf(window);
  const rangeOf = (start: number, end: number): ByteRange => ({
    offset: window.offsets[[...head.slice(0, start)].length] ?? 0,
    length: (end - start) * unitSizeOf(scan.encoding),
  });

  for (const declaration of declarationsIn(head)) {
    const declared = findEncoding(declaration.name);
    if (!declared || !(await contradicts(source, scan.encoding, declared, declaration))) continue;
    const { format, name, start, end } = declaration;
    const advice = format === 'XML' ? xmlAdvice(scan.encoding, declared) : 'Browsers may show it garbled.';
    const message = `The ${format} declares ${name}, but its bytes are ${data.verdict.ambiguous ? 'in another encoding' : labelOf(scan.encoding)}. ${advice}`;
    const where = onlyAt(rangeOf(start, end), listFrom);
    return { kind: 'wrong-declaration', ...where, message, fix: correction(data) };
  }

  const inSql = head.includes('<?') ? XML_IN_SQL.exec(head) : null;
  const declared = inSql && findEncoding(inSql[4]!);
  if (!declared || (inSql[1] !== '') === (unitSizeOf(declared) === 2)) return null;
  const message = `The XML in this ${inSql[1] ? 'NVARCHAR' : 'VARCHAR'} string declares ${inSql[4]}. A SQL Server xml column refuses that with "unable to switch the encoding".`;
  const step = makeStep('replace', { from: inSql[1]! + inSql[2]! + inSql[3]!, to: inSql[1]! + inSql[2]! });
  const fix = textChoice(data, 'Leave the encoding out', step);
  return { kind: 'wrong-declaration', ...onlyAt(rangeOf(...inSql.indices![4]!), listFrom), message, fix };
}

async function contradicts(
  source: ByteSource,
  actual: EncodingName,
  declared: EncodingName,
  { format }: Declaration,
): Promise<boolean> {
  if (actual === declared || actual.startsWith(`${declared}l`) || actual.startsWith(`${declared}b`))
    return false;
  if (unitSizeOf(actual) !== unitSizeOf(declared)) return true;
  if (actual === 'ascii') return ENCODINGS[declared].group === 'EBCDIC';
  if (isUnicode(actual) && actual !== 'gb18030') return true;
  // Browsers read these two labels as Windows-1252.
  const read =
    format === 'HTML' && (declared === 'iso-8859-1' || declared === 'ascii') ? 'windows-1252' : declared;
  const differs = (bytes: Uint8Array): boolean =>
    decodeLoosely(bytes, actual).text !== decodeLoosely(bytes, read).text;
  return (await sampleOf(source)).some(({ bytes }) => differs(bytes));
}

function xmlAdvice(actual: EncodingName, declared: EncodingName): string {
  return unitSizeOf(actual) === unitSizeOf(declared)
    ? 'Parsers refuse it or garble its text.'
    : 'Parsers refuse it, as a SQL Server xml column does with "unable to switch the encoding".';
}

function correction({ scan: { encoding, invalid, truncated } }: ExaminedText): Fix | null {
  if (invalid.count > 0 || truncated) return null;
  const isUtf8 = encoding === 'utf-8' || encoding === 'ascii';
  return {
    recipe: [makeStep('decode', { encoding }), makeStep('declare', { encoding: 'utf-8' })],
    label: isUtf8 ? 'Declare UTF-8' : 'Make it UTF-8 and declare that',
    safety: 'exact',
  };
}
