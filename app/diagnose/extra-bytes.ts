import { onlyAt } from '../bytes/places';
import { readBytes, sliceSource } from '../bytes/source';
import { asLatin1 } from '../bytes/views';
import { countOf, KIB } from '../numbers';
import { knownTypeOf } from '../steps/known-type';
import { isWhole } from './damaged-binary';
import { BINARY_FORMATS } from './damaged-binary/formats';
import type { Examined, Explanation } from './explanation';
import { sliceFix } from './scan/text-fix';

const REACH = 8 * KIB;
const SIGNATURES = /\x89PNG\r\n\x1a\n|\xff\xd8\xff|PK\x03\x04|%PDF-\d|\x1f\x8b\x08/;

/** A file that passes its format's own checks once what comes before it is taken away. */
export async function bytesBeforeFile({ source, listFrom }: Examined): Promise<Explanation | null> {
  const head = asLatin1(await readBytes(source, 0, REACH));
  const offset = head.search(SIGNATURES);
  if (offset <= 0 || (await knownTypeOf(source))) return null;
  const file = sliceSource(source, offset);
  const format = BINARY_FORMATS.find(({ signature }) => signature.test(head.slice(offset)));
  const type = format && (await knownTypeOf(file));
  if (!type || !(await isWhole(file, [], format))) return null;
  const extra = head.slice(0, offset) === '\xef\xbb\xbf' ? 'a UTF-8 BOM' : countOf(offset, 'byte');
  return {
    kind: 'extra-bytes',
    ...onlyAt({ offset: 0, length: offset }, listFrom),
    message: `This is ${type.phrase} with ${extra} before it, which keeps programs from opening it.`,
    fix: sliceFix('Keep only the file', 'exact', offset),
    cause: {
      confidence: 1,
      accountsFor: 'everything',
      verdict: {
        type: type.mime,
        typeName: type.name,
        encoding: null,
        bom: false,
        preview: null,
        candidates: [],
        ambiguous: false,
      },
    },
  };
}
