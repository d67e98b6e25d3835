import { chunksOf, type Chunks } from '../../bytes/chunks';
import { readBytes, sliceSource, type ByteSource } from '../../bytes/source';
import {
  bomOf,
  ENCODING_NAMES,
  impliesBom,
  isUnicode,
  labelOf,
  startsWithBom,
} from '../../encodings/catalogue';
import { withByteOrderOf, type EncodingName } from '../../encodings/catalogue';
import { Decoder } from '../../encodings/decoder';
import { detectEncoding } from '../../encodings/detection';
import { Encoder } from '../../encodings/encoder';
import { LineEndRewriter } from '../../encodings/line-ends';
import { tryEncode } from '../../encodings/strings';
import { isFailure } from '../../errors';
import { GIB, KIB } from '../../numbers';
import { formatRecipe, makeStep } from '../../steps/recipe';
import type { Digest } from '../../hashes/catalogue';
import { hasDigest } from '../../hashes/hash';

/** One way to save a text. */
interface Variant {
  encoding: EncodingName;
  bom: boolean;
  eol: 'lf' | 'crlf' | null;
  /** `echo` and editors add a last line end unasked. */
  ending: 'kept' | 'dropped' | '\n' | '\r\n';
}

const COMMON_ENCODINGS: EncodingName[] = [
  'utf-8',
  'utf-16le',
  'windows-1252',
  'utf-16be',
  'iso-8859-1',
  'utf-32le',
];
const MAX_SIZE_FOR_ALL_ENCODINGS = 64 * KIB;
/** Each variant is a pass over the text. Of a large one, only the nearest are tried. */
const WORK_BUDGET = GIB;
const MIN_VARIANTS = 12;

/** Looks for the same text, saved another way, that has this digest. */
export async function findMatchingVariant(
  source: ByteSource,
  digest: Digest,
  given?: EncodingName,
): Promise<{ description: string; recipe: string | null } | null> {
  const named = given ?? (await detectEncoding(source)).encoding;
  if (!named) return null;
  const head = await readBytes(source, 0, 4);
  const encoding = named === 'ascii' ? 'utf-8' : withByteOrderOf(head, named);
  const own: Variant = { encoding, bom: startsWithBom(head, encoding), eol: null, ending: 'kept' };
  const body = sliceSource(source, own.bom ? bomOf(encoding)!.length : 0);

  for (const variant of variantsOf(own, source.size)) {
    const text = await withLineEnds(body, own.encoding, variant);
    const bytes = new Encoder(variant.encoding, { bom: variant.bom }).stream(text);
    const matches = await hasDigest(bytes, digest).catch((error: unknown) =>
      isFailure(error, 'data') ? false : Promise.reject(error as Error),
    );
    if (matches)
      return { description: differences(own, variant).join(', '), recipe: recipeFor(own, variant) };
  }
  return null;
}

/** Those that differ least come first, so the answer names no difference that does not matter. */
function variantsOf(own: Variant, size: number): Variant[] {
  const rare = size <= MAX_SIZE_FOR_ALL_ENCODINGS ? ENCODING_NAMES.filter((name) => !impliesBom(name)) : [];
  const variants = [...new Set([own.encoding, ...COMMON_ENCODINGS, ...rare])].flatMap((encoding) =>
    (isUnicode(encoding) && bomOf(encoding) ? [false, true] : [false]).flatMap((bom) =>
      ([null, 'lf', 'crlf'] as const).flatMap((eol) =>
        (['kept', 'dropped', '\n', '\r\n'] as const).map((ending) => ({ encoding, bom, eol, ending })),
      ),
    ),
  );
  // A new encoding brings its own BOM or none, which is one change and not two.
  const distance = (variant: Variant): number =>
    Number(variant.encoding !== own.encoding || variant.bom !== own.bom) +
    Number(!!variant.eol) +
    Number(variant.ending !== 'kept');
  return variants
    .sort((a, b) => distance(a) - distance(b))
    .slice(1, 1 + Math.max(MIN_VARIANTS, WORK_BUDGET / size));
}

async function withLineEnds(
  body: ByteSource,
  encoding: EncodingName,
  { eol, ending }: Variant,
): Promise<Chunks> {
  const kept =
    ending === 'dropped' ? sliceSource(body, 0, body.size - (await lastLineEndSize(body, encoding))) : body;
  const rewriter = eol && new LineEndRewriter(eol);
  return (async function* (): AsyncGenerator<Uint8Array> {
    for await (const text of new Decoder(encoding).stream(chunksOf(kept)))
      yield rewriter ? rewriter.rewrite(text) : text;
    if (ending.endsWith('\n')) yield Buffer.from(ending);
  })();
}

async function lastLineEndSize(body: ByteSource, encoding: EncodingName): Promise<number> {
  const tail = Buffer.from(await readBytes(body, Math.max(0, body.size - 8), 8));
  const ends = ['\r\n', '\n'].map((end) => tryEncode(end, encoding)!);
  return ends.find((end) => tail.subarray(-end.length).equals(end))?.length ?? 0;
}

function differences(own: Variant, { encoding, bom, eol, ending }: Variant): string[] {
  const isRecoded = encoding !== own.encoding;
  return [
    isRecoded && `in ${labelOf(encoding)}`,
    (bom !== own.bom || (isRecoded && bom)) && (bom ? 'with a BOM' : 'without the BOM'),
    eol && `with ${eol.toUpperCase()} line ends`,
    ending === 'dropped' && 'without its last line end',
    ending.endsWith('\n') && `with ${ending === '\n' ? 'an LF' : 'a CRLF'} added at the end`,
  ].filter((difference) => typeof difference === 'string');
}

function recipeFor(own: Variant, { encoding, bom, eol, ending }: Variant): string | null {
  if (ending !== 'kept') return null;
  return formatRecipe([
    makeStep('decode', { encoding: own.encoding }),
    ...(eol ? [makeStep('line-ends', { style: eol })] : []),
    makeStep('encode', { encoding, bom: bom ? 'add-bom' : 'auto-bom' }),
  ]);
}
