import { usageError } from '../errors';
import { visibleText } from '../visible-text';
import { ENCODING_NAMES, ENCODINGS, type EncodingName } from './catalogue';

const MAX_SUGGESTIONS = 4;
const MAX_NAME_LENGTH = 40;

let spellings: Map<string, EncodingName> | undefined;

/** `CP-1251`, `windows_1251` and `1251` share a key. */
function keyOf(name: string): string {
  return name
    .toLowerCase()
    .replace(/^x-|:\d{4}$/g, '')
    .replace(/[\s\-_.:()]/g, '')
    .replace(/^(?:windows|win|cp|ibm|ms|dos|oem|ebcdic|codepage)*0*(?=\d+$)/, '')
    .replace(/^iso(?=8859)/, '');
}

function allSpellings(): Map<string, EncodingName> {
  return (spellings ??= new Map(
    ENCODING_NAMES.flatMap((name) => {
      const { label, codePage, aliases } = ENCODINGS[name];
      return [name, label, String(codePage ?? name), ...aliases].map(
        (alias) => [keyOf(alias), name] as const,
      );
    }),
  ));
}

/** The encoding that any usual spelling or code page number stands for. */
export function findEncoding(name: string): EncodingName | null {
  return allSpellings().get(keyOf(name)) ?? null;
}

/** Like `findEncoding`, but an unknown name is a usage error that suggests the nearest ones. */
export function resolveEncoding(name: string): EncodingName {
  const found = findEncoding(name);
  if (found) return found;
  const suggestions = suggestEncodings(name);
  const advice =
    suggestions.length > 0
      ? `Did you mean ${suggestions.join(', ').replace(/, (?!.*,)/, ' or ')}?`
      : 'Try a name such as utf-8, utf-16le, windows-1252 or shift_jis, or a code page number.';
  throw usageError(`There is no encoding called "${visibleText(name)}". ${advice}`);
}

function suggestEncodings(name: string): EncodingName[] {
  const key = keyOf(name.slice(0, MAX_NAME_LENGTH));
  // "ANSI" is whichever Windows page the machine was set up with.
  if (key === 'ansi') return ['windows-1252', 'windows-1250', 'windows-1251'];
  const whole = ENCODING_NAMES.map((encoding) => [encoding.replace(/[-_]/g, ''), encoding] as const);
  const ranked = [...allSpellings(), ...whole]
    .map(([spelling, encoding]) => ({
      encoding,
      distance: key.length > 2 && spelling.startsWith(key) ? 1 : editDistance(key, spelling),
    }))
    .filter(({ distance }) => distance <= Math.min(3, key.length / 2));
  const nearest = Math.min(...ranked.map(({ distance }) => distance));
  const names = ranked.filter(({ distance }) => distance === nearest).map(({ encoding }) => encoding);
  // A slip that is as near to both never meant UTF-7.
  const likely = names.includes('utf-8') ? names.filter((name) => name !== 'utf-7') : names;
  return [...new Set(likely)].slice(0, MAX_SUGGESTIONS);
}

/** Insertions, deletions, substitutions and swaps of neighbours each count one. */
function editDistance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const above = rows[i - 1]!;
    const row = (rows[i] = [i]);
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(above[j]! + 1, row[j - 1]! + 1, above[j - 1]! + Number(a[i - 1] !== b[j - 1]));
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      if (swapped) row[j] = Math.min(row[j]!, rows[i - 2]![j - 2]! + 1);
    }
  }
  return rows[a.length]![b.length]!;
}
