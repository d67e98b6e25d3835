// The window imports this, so it needs nothing from Node.
import { ENCODINGS, labelOf } from '../encodings/catalogue';
import { formatMistake, type Chain, type Mistake } from './chain';

export interface Advice {
  cause: string;
  prevention: string;
}

const TIMES = ['', '', ', twice over', ', three times over'];

/** `UTF-8 was read as Windows-1252, twice over.` */
export function describeChain(chain: Chain): string {
  const runs: { mistake: Mistake; count: number }[] = [];
  for (const mistake of chain) {
    const last = runs.at(-1);
    if (last && formatMistake(last.mistake) === formatMistake(mistake)) last.count++;
    else runs.push({ mistake, count: 1 });
  }
  const clauses = runs.map(({ mistake: { written, read }, count }, index) => {
    const times = TIMES[count] ?? `, ${count} times over`;
    return index === 0
      ? `${labelOf(written)} was read as ${labelOf(read)}${times}`
      : `that was saved as ${labelOf(written)} and read as ${labelOf(read)}${times}`;
  });
  return `${clauses.join('; then ')}.`;
}

export const CESU_8_SUMMARY =
  'Characters such as emoji were written as CESU-8, six bytes each, which is not UTF-8.';

export const CESU_8_ADVICE: Advice = {
  cause:
    "A program encoded each half of a UTF-16 pair by itself, as Oracle's UTF8 and Java's modified UTF-8 do.",
  prevention:
    'Use AL32UTF8 in Oracle, and getBytes(UTF_8) rather than writeUTF or GetStringUTFChars in Java.',
};

export function adviceFor(chain: Chain): Advice {
  const { written, read } = chain[0]!;
  const [writtenName, readName] = [labelOf(written), labelOf(read)];
  const [wasWide, readWide] = [written, read].map((name) => ENCODINGS[name].family === 'utf-16');
  if (chain.length > 1) {
    return {
      cause:
        'Text that was already misread was saved and misread again, as when a database is dumped and restored through a connection with the wrong character set.',
      prevention:
        'Name the encoding at every step (file, connection and column), and repair stored text once before moving it again.',
    };
  }
  if (wasWide && readWide) {
    return {
      cause:
        'The text had no BOM, or the reader ignored it, and took the bytes of each character in the wrong order.',
      prevention: `Read it as ${writtenName}, or write a BOM and let the reader follow it.`,
    };
  }
  if (readWide) {
    return {
      cause:
        'Bytes were taken in pairs as UTF-16, as when VARCHAR bytes are cast to NVARCHAR, or 8-bit text is appended to a UTF-16 file.',
      prevention: `Decode the bytes as ${writtenName} instead of casting them, and append only in a file's own encoding.`,
    };
  }
  if (wasWide) {
    return {
      cause:
        "A program that expects one byte a character read UTF-16, which Windows PowerShell's > and SQL Server's Unicode exports write.",
      prevention: `Tell the reader that the text is ${writtenName}, or write it as UTF-8.`,
    };
  }
  if (written === 'windows-1252' && read === 'iso-8859-1') {
    return {
      cause:
        'The text was labelled ISO 8859-1 (Latin-1), which has controls where Windows-1252 has curly quotes, dashes and the euro sign.',
      prevention: 'Read it as Windows-1252, or better, write it as UTF-8.',
    };
  }
  if (written === 'utf-8') {
    return {
      cause: `A program was not told that the text is UTF-8 and fell back on ${readName}, as a database connection, a web page with no charset or Excel opening a CSV does.`,
      prevention:
        'Name UTF-8 where the text is read: in the connection string, the Content-Type header or the call that opens the file. Excel needs a BOM.',
    };
  }
  const isConsole = [written, read].some((name) => labelOf(name).startsWith('DOS'));
  return {
    cause: isConsole
      ? 'The text passed between a console program and a Windows one, which use different code pages on the same machine.'
      : `The text was written on a system set up for ${writtenName} and read on one that assumes ${readName}; nothing in it says which it is.`,
    prevention: `Tell the reading program that the text is ${writtenName}, or better, use UTF-8 on both sides.`,
  };
}
