import { asLatin1 } from '../../bytes/views';
import * as signatures from '../../compression/signatures';
import { encodingOfBom, labelOf, unitSizeOf, type EncodingName } from '../../encodings/catalogue';
import { formOfSample } from '../../formats/parse';
import { bareFormatsOf } from '../../formats/parse/bare-digits';
import { isWholeSample, sampleHead, sampleText } from '../../formats/parse/text-input';
import type { Step, StepName } from '../../steps/catalogue';
import { LOADERS } from '../../steps/loaders';
import { makeStep } from '../../steps/recipe';
import { StepError } from '../../steps/run';
import type { Likelihood, Sample } from '../../steps/step-runner';
import { diagnoseBinary } from '../damaged-binary';
import { nextStage, type Stage } from './stage';

export interface Layer {
  /** `base64` */
  name: string;
  steps: Step[];
  likelihood: Likelihood;
  /**
   * What shows that a merely possible layer is real, besides another layer or a known file type inside it.
   * `digits`: text, less likely to arise by chance than the digits. `escapes`: text that reads better than before.
   * `fit`: text, or that the stream ends exactly with the data. `none`: nothing else does.
   */
  proof: 'digits' | 'escapes' | 'fit' | 'none';
  isUnquotedEscapes?: boolean;
}

type LayerFinder = (stage: Stage) => Promise<Layer | null>;

export const TEXT_CONVERSION = 'a binary file that was treated as text';

const LENGTH_SIZE = 4;
const TO_UTF8 = makeStep('encode', { encoding: 'utf-8' });

function hinted(
  step: StepName,
  name: string,
  proof: Layer['proof'],
  refine?: (sample: Sample) => Partial<Layer>,
): LayerFinder {
  return async (sample) => {
    const likelihood = (await LOADERS[step]()).hint?.(sample);
    return likelihood ? { name, steps: [makeStep(step)], likelihood, proof, ...refine?.(sample) } : null;
  };
}

/** Asks `test` first, so that a decompressor is loaded only for data that may be its own. */
function signed(test: (bytes: Uint8Array) => boolean, step: StepName, name: string): LayerFinder {
  return async (stage) => (test(stage.bytes) ? hinted(step, name, 'fit')(stage) : null);
}

const COMPRESSED_FINDERS: readonly LayerFinder[] = [
  signed(signatures.isGzip, 'gunzip', 'gzip'),
  signed(signatures.isZlib, 'unzlib', 'zlib'),
  signed(signatures.isZstd, 'unzstd', 'zstd'),
  signed(signatures.isXz, 'unxz', 'xz'),
  signed(signatures.isUsualLzma, 'unlzma', 'LZMA'),
  signed(signatures.isBzip2, 'bunzip2', 'bzip2'),
  signed(signatures.isLz4, 'unlz4', 'LZ4'),
  signed(signatures.isFramedSnappy, 'unsnappy', 'Snappy'),
];

/** The alphabet and the format are named so that the reversed recipe writes what was read. */
function refineBase64({ bytes }: Sample): Partial<Layer> {
  const text = sampleText(bytes);
  if (/^data:/i.test(text)) return { name: 'a data URI' };
  const isUrlSafe = /^(?!-----BEGIN).*[_-]/s.test(text);
  return isUrlSafe ? { name: 'URL-safe base64', steps: [makeStep('from-base64', { alphabet: 'url' })] } : {};
}

function refineLiteral(sample: Sample): Partial<Layer> {
  const { form } = formOfSample(sample);
  const bare = bareFormatsOf(sampleHead(sample.bytes), isWholeSample(sample))[0];
  const format = form ? form.format : bare === 'binary' || bare === 'octal' ? bare : 'decimal';
  const name = form?.name ?? (format === 'binary' ? 'binary digits' : 'a list of bytes');
  return {
    name,
    steps: [makeStep('from-literal', { format: format ?? 'auto' })],
    proof: form?.holds ?? 'digits',
    isUnquotedEscapes: form?.isUnquoted,
  };
}

/** Windows tools save base64 and hex as UTF-16. */
async function wideText({ bytes }: Sample): Promise<Layer | null> {
  const head = asLatin1(bytes.subarray(0, 8));
  const unmarked: EncodingName | null = /^([^\0]\0){4}/.test(head)
    ? 'utf-16le'
    : /^(\0[^\0]){4}/.test(head)
      ? 'utf-16be'
      : null;
  const encoding = encodingOfBom(bytes) ?? unmarked;
  if (!encoding || unitSizeOf(encoding) === 1) return null;
  const steps = [makeStep('decode', { encoding }), TO_UTF8];
  return { name: labelOf(encoding), steps, likelihood: 'possible', proof: 'none' };
}

/** Such as gzip that starts 1F C2 8B. The format's own checksums have proved the recipe. */
async function textConversion({ whole }: Stage): Promise<Layer | null> {
  const recipe = whole && (await diagnoseBinary(whole))?.recipe;
  return recipe ? { name: TEXT_CONVERSION, steps: [...recipe], likelihood: 'likely', proof: 'none' } : null;
}

/** MySQL's COMPRESS, Qt's qCompress and many programs put the size, packed or unpacked, before the stream. */
async function lengthFirst(stage: Stage): Promise<Layer | null> {
  const rest = { ...stage, bytes: stage.bytes.subarray(LENGTH_SIZE) };
  const skip = makeStep('slice', { offset: String(LENGTH_SIZE) });
  for (const find of COMPRESSED_FINDERS) {
    const layer = await find(rest);
    if (layer?.likelihood !== 'certain') continue;
    const inner = await nextStage(stage, [skip, ...layer.steps]);
    if (inner instanceof StepError) continue;
    const prefix = Buffer.from(stage.bytes.subarray(0, LENGTH_SIZE));
    const isSize = (size: number): boolean =>
      size === rest.bytes.length ||
      (inner.complete ? size === inner.bytes.length : size >= inner.bytes.length);
    if (isSize(prefix.readUInt32LE()) || isSize(prefix.readUInt32BE()))
      return { name: 'a length', steps: [skip], likelihood: 'likely', proof: 'none' };
  }
  return null;
}

const LAYER_FINDERS: readonly LayerFinder[] = [
  textConversion,
  ...COMPRESSED_FINDERS,
  hinted('unchunk', 'a chunked HTTP body', 'none'),
  hinted('from-uuencode', 'uuencode', 'digits'),
  hinted('from-mime-header', 'a MIME header', 'escapes', () => ({
    steps: [makeStep('from-mime-header'), TO_UTF8],
  })),
  // Before base64, which would take a soft line break for padding.
  hinted('from-qp', 'quoted-printable', 'escapes'),
  hinted('from-hex', 'hex', 'digits'),
  hinted('from-base32', 'base32', 'digits'),
  hinted('from-base64', 'base64', 'digits', refineBase64),
  hinted('from-literal', 'a literal', 'digits', refineLiteral),
  hinted('from-percent', 'percent-encoding', 'escapes'),
  hinted('from-output', "a tool's output", 'none'),
  hinted('from-base58', 'base58', 'digits'),
  hinted('from-ascii85', 'ascii85', 'digits'),

  lengthFirst,
  signed(signatures.mayBeUnsigned, 'inflate', 'raw deflate'),
  signed(signatures.mayBeUnsigned, 'unbrotli', 'Brotli'),
  async (stage) =>
    stage.complete ? signed(signatures.mayBeRawSnappy, 'unsnappy', 'raw Snappy')(stage) : null,
  wideText,
];

/** The layers that the data might have, in the order to try them: the merely possible ones last. */
export async function* candidateLayers(stage: Stage): AsyncGenerator<Layer> {
  const possible: Layer[] = [];
  for (const find of LAYER_FINDERS) {
    const layer = await find(stage);
    if (layer?.likelihood === 'possible') possible.push(layer);
    else if (layer) yield layer;
  }
  yield* possible;
}
