import { peek, sliceChunks, type Chunks } from '../../bytes/chunks';
import { applyChanges, type Change } from '../../bytes/text-changes';
import { asLatin1 } from '../../bytes/views';
import { DECLARATION_REACH, declarationsIn } from '../../characters/declaration';
import { unitSizeOf, withByteOrder, type EncodingName } from '../../encodings/catalogue';

const XML_VERSION = /^\s*<\?xml\s+version\s*=\s*["'][\d.]+["']/;

/** With a BOM, a declaration must not name a byte order. */
export function declaredName(encoding: EncodingName, hasBom: boolean): EncodingName {
  const size = unitSizeOf(encoding);
  if (size === 1 || !hasBom) return withByteOrder(encoding);
  return size === 2 ? 'utf-16' : 'utf-32';
}

/** Makes what XML or HTML says of its encoding true of `name`. XML that names none is taken for Unicode. */
export async function* declaring(text: Chunks, name: EncodingName): AsyncGenerator<Uint8Array> {
  const { head: start, whole } = await peek(text, DECLARATION_REACH);
  const head = asLatin1(start.subarray(0, DECLARATION_REACH));
  const declarations = declarationsIn(head);
  const changes = declarations.map(({ format, start, end }): Change => ({
    start,
    end,
    text: format === 'XML' ? name.toUpperCase() : name,
  }));
  const end = XML_VERSION.exec(head)?.[0].length;
  if (end && declarations[0]?.format !== 'XML' && !['utf-8', 'utf-16', 'ascii'].includes(name))
    changes.unshift({ start: end, end, text: ` encoding="${name.toUpperCase()}"` });
  yield Buffer.from(applyChanges(head, changes), 'latin1');
  yield* sliceChunks(whole, head.length);
}
