import { findEncoding } from '../../encodings/names';
import { tryDecode } from '../../encodings/strings';
import { fromRaw, toRaw, unescaped, type Raw, type Style } from '../text/style';

const WORD = /=\?([\w.:-]+)(?:\*[\w-]*)?\?([bq])\?([^?\s]*)\?=/gi;
const PARAMETER = /;\s*([\w-]+)(?:\*(\d+))?(\*?)\s*=\s*("(?:[^"\\]|\\.)*"|[^;\r\n]*)/g;

const withBytes = (text: Raw, escape: RegExp): Raw =>
  text.replace(escape, (found) => String.fromCharCode(parseInt(found.slice(1), 16) || 0));

function inCharset(bytes: Raw, charset: string): Raw | null {
  const encoding = findEncoding(charset);
  const text = encoding && tryDecode(Buffer.from(bytes, 'latin1'), encoding);
  return text === null ? null : toRaw(text);
}

/** Mail splits characters between words, so their bytes are joined first. Words that cannot be read stay. */
function readWords(words: Raw): Raw {
  const runs: { charset: string; bytes: Raw }[] = [];
  for (const [, charset = '', kind = '', payload = ''] of words.matchAll(WORD)) {
    if (runs.at(-1)?.charset !== charset) runs.push({ charset, bytes: '' });
    runs.at(-1)!.bytes += /b/i.test(kind)
      ? Buffer.from(payload, 'base64').toString('latin1')
      : withBytes(payload.replaceAll('_', ' '), /=[\da-f]{2}/gi);
  }
  const texts = runs.map(({ bytes, charset }) => inCharset(bytes, charset));
  return texts.includes(null) ? words : texts.join('');
}

/** A header's value, unfolded and with its encoded words read. */
export const FIELD: Style = {
  escapes: { pattern: new RegExp(`${WORD.source}(?:\\s*${WORD.source})*|\\r?\\n`, 'gi'), read: readWords },
};

export const QUOTED_PRINTABLE: Style = {
  escapes: {
    pattern: /=[\da-f]{2}|=[ \t]{0,80}\r?\n/gi,
    read: (escape) => (escape.endsWith('\n') ? '' : withBytes(escape, /.+/)),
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
    return star ? withBytes(value, /%[\da-f]{2}/gi) : value;
  });
  const [, charset, bytes] = (sections[0]?.[3] && /^([\w.:-]*)'[\w-]*'([^]*)/.exec(values.join(''))) || [];
  return bytes === undefined ? values.join('') : (inCharset(bytes, charset!) ?? bytes);
}

export function fileNameOf(disposition: Raw, type: Raw): string {
  return fromRaw(unescaped(parameterOf(disposition, 'filename') || parameterOf(type, 'name'), FIELD));
}
