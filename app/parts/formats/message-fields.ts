import { findEncoding } from '../../encodings/names';
import { tryDecode } from '../../encodings/strings';
import { isFailure } from '../../errors';
import { unescapeBytes } from '../../formats/mime/charset';
import { TAGGED_VALUE } from '../../formats/mime/parameters';
import { decodeWords, ENCODED_WORD } from '../../formats/mime/read';
import { fromRaw, toRaw, unescaped, type Raw, type Style } from '../text/style';

const PARAMETER = /;\s*([\w-]+)(?:\*(\d+))?(\*?)\s*=\s*("(?:[^"\\]|\\.)*"|[^;\r\n]*)/g;

function inCharset(bytes: Raw, charset: string): Raw | null {
  const encoding = findEncoding(charset);
  const text = encoding && tryDecode(Buffer.from(bytes, 'latin1'), encoding);
  return text === null ? null : toRaw(text);
}

/** Words that cannot be read stay as they are. */
function readWords(words: Raw): Raw {
  try {
    return toRaw(decodeWords(words));
  } catch (error) {
    if (!isFailure(error, 'data')) throw error;
    return words;
  }
}

/** A header's value, unfolded and with its encoded words read. */
export const FIELD: Style = {
  escapes: {
    pattern: new RegExp(`${ENCODED_WORD.source}(?:[ \\t\\r\\n]*${ENCODED_WORD.source})*|\\r?\\n`, 'gi'),
    read: (escape) => (escape.endsWith('\n') ? '' : readWords(escape)),
  },
};

/** Unlike `from-qp`, this keeps an `=` that begins no escape: one careless line must not hide a mail's body. */
export const QUOTED_PRINTABLE: Style = {
  escapes: {
    pattern: /=[\da-f]{2}|=[ \t]{0,80}\r?\n/gi,
    read: (escape) => (escape.endsWith('\n') ? '' : unescapeBytes(escape, '=')),
  },
};

/** As bytes. The name may be given in numbered sections and with a charset. */
export function parameterOf(field: Raw, wanted: string): Raw {
  const all = [...field.matchAll(PARAMETER)].filter(([, name]) => name!.toLowerCase() === wanted);
  const extended = all.filter(([, , number, star]) => number || star);
  const sections = (extended.length > 0 ? extended : all.slice(0, 1)).sort(
    (a, b) => Number(a[2] ?? 0) - Number(b[2] ?? 0),
  );
  const values = sections.map(([, , , star, written = '']) => {
    const value = written[0] === '"' ? written.slice(1, -1).replace(/\\(["\\])/g, '$1') : written.trim();
    return star ? unescapeBytes(value, '%') : value;
  });
  const [, charset, bytes] = (sections[0]?.[3] && TAGGED_VALUE.exec(values.join(''))) || [];
  return bytes === undefined ? values.join('') : (inCharset(bytes, charset!) ?? bytes);
}

export function fileNameOf(disposition: Raw, type: Raw): string {
  return fromRaw(unescaped(parameterOf(disposition, 'filename') || parameterOf(type, 'name'), FIELD));
}
