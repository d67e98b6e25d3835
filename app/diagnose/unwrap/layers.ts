import { encodingOfBom, labelOf, unitSizeOf, type EncodingName } from '../../encodings/catalogue';
import { formOfSample } from '../../formats/parse';
import { bareFormatsOf } from '../../formats/parse/bare-digits';
import { latin1 } from '../../formats/parse/reader';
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
  };
}

/** Windows tools save base64 and hex as UTF-16. */
async function wideText({ bytes }: Sample): Promise<Layer | null> {
  const head = latin1(bytes.subarray(0, 8));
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
  const rest = { bytes: stage.bytes.subarray(LENGTH_SIZE), complete: stage.complete };
  const skip = makeStep('slice', { offset: String(LENGTH_SIZE) });
  for (const name of ['gunzip', 'unzlib'] as const) {
    if ((await LOADERS[name]()).hint?.(rest) !== 'certain') continue;
    const inner = await nextStage(stage, [skip, makeStep(name)]);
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
  hinted('gunzip', 'gzip', 'fit'),
  hinted('unzlib', 'zlib', 'fit'),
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

  lengthFirst,
  hinted('inflate', 'raw deflate', 'fit'),
  hinted('unbrotli', 'Brotli', 'fit'),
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
