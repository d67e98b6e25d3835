import { isAscii, isUtf8 } from 'node:buffer';
import { STRAY_CONTROL } from '../../bytes/stray-control';
import { onlyAt, Places, placesOf } from '../../bytes/places';
import { readBytes, sliceSource } from '../../bytes/source';
import { asLatin1 } from '../../bytes/views';
import { wholeUtf8Length } from '../../encodings/codecs/utf8';
import { countOf, KIB } from '../../numbers';
import { FileFault } from '../../parts/binary/file';
import { BMP } from '../../parts/binary/formats/bmp';
import { GZIP } from '../../parts/binary/formats/gzip';
import { PDF } from '../../parts/binary/formats/pdf';
import type { Recipe } from '../../steps/catalogue';
import { makeStep } from '../../steps/recipe';
import { diagnoseBinary } from '../damaged-binary';
import { documentIn } from '../documents/examined-document';
import { SURE, type Examined, type Explanation, type Fix } from '../explanation';
import { sliceFix } from '../scan/text-fix';
import { fileAt, fileItself, type FoundFile } from './found-file';
import { ACCESS_HEADER, extraAfter, extraBefore, type Extra } from './surroundings';
import { likelyCause } from './telltale-sizes';

const SAMPLE_SIZE = 64 * KIB;
const MIN_ZEROS = 256;

/** `starts` are the offsets in `head` where a file may begin. */
export async function explainFile(
  data: Examined,
  head: string,
  starts: number[],
): Promise<Explanation | null> {
  const own = await fileItself(data);
  if (own)
    return own.outcome instanceof FileFault ? faultOf(data, own, own.outcome) : extraBytes(data, own, null);
  for (const start of starts.filter((offset) => offset > 0)) {
    const before = extraBefore(head.slice(0, start));
    const file = before && (await fileAt(data.source, start));
    if (file) return extraBytes(data, file, before);
  }
  return null;
}

/** Whether the fault is certain, and not the mark of a text conversion, which `damaged-binary` tells better. */
async function isOwnFault({ format, source }: FoundFile, { fault }: FileFault): Promise<boolean> {
  if ((fault === 'broken' && !format.isStrict) || (await diagnoseBinary(source))) return false;
  if (format.isStrict || format === PDF) return true;
  // With no checksum, lengths that a conversion has changed look like a cut.
  const sample = await readBytes(source, 0, SAMPLE_SIZE);
  const text = asLatin1(sample);
  const isUtf8Text = !isAscii(sample) && isUtf8(sample.subarray(0, wholeUtf8Length(sample)));
  return !isUtf8Text && !(text.includes('\r\n') && !/(?<!\r)\n/.test(text));
}

function causeIn({ type }: FoundFile, confidence: number): Explanation['cause'] {
  const verdict = { type: type.mime, typeName: type.name, encoding: null, bom: false, preview: null };
  return { confidence, accountsFor: 'everything', verdict: { ...verdict, candidates: [], ambiguous: false } };
}

/** `before` leads from the data to the file. */
export function recovery(
  { format }: FoundFile,
  { saved }: FileFault,
  before: Recipe,
): { advice: string; fix: Fix | null } {
  if (!saved) return { advice: 'Get it again from its source.', fix: null };
  const step = format === GZIP ? makeStep('gunzip', { onDamage: 'salvage' }) : makeStep('salvage');
  const fix: Fix = { recipe: [...before, step], label: 'Recover what is left', safety: 'lossy' };
  return { advice: `What can be saved: ${saved}.`, fix };
}

/** A download that has stopped, or a column of fixed size, leaves zeros after the cut. In a BMP they are black. */
async function cutBeforeZeros({ source, format }: FoundFile): Promise<FileFault | null> {
  let end = source.size;
  for (let last = -1; last < 0 && end > 0; end += last + 1) {
    const length = Math.min(end, SAMPLE_SIZE);
    last = (await readBytes(source, (end -= length), length)).findLastIndex((byte) => byte !== 0);
  }
  if (source.size - end < MIN_ZEROS || format === BMP) return null;
  const outcome = (await fileAt(sliceSource(source, 0, end), 0))?.outcome;
  return outcome instanceof FileFault && outcome.fault === 'cut' ? outcome : null;
}

async function faultOf(
  { source, listFrom }: Examined,
  file: FoundFile,
  found: FileFault,
): Promise<Explanation | null> {
  const padded = await cutBeforeZeros(file);
  const fault = padded ?? found;
  if (!(await isOwnFault(file, fault))) return null;
  const { message, offset } = fault;
  const isCut = fault.fault === 'cut';
  const { advice, fix } = recovery(
    file,
    fault,
    padded ? [makeStep('slice', { offset: '0', length: String(offset) })] : [],
  );
  const cause = padded
    ? `Only ${countOf(source.size - offset, 'NUL byte')} follow.`
    : isCut && likelyCause(source.size);
  return {
    kind: isCut ? 'truncated-file' : 'damaged-file',
    ...onlyAt({ offset: Math.min(offset, source.size - 1), length: 1 }, listFrom),
    message: [message.replace(/^The/, 'This'), cause, advice].filter(Boolean).join(' '),
    fix,
    isDamage: true,
    cause: causeIn(file, 1),
  };
}

async function extraBytes(
  data: Examined,
  file: FoundFile,
  before: Extra | null,
): Promise<Explanation | null> {
  const { type, source, outcome } = file;
  const isWhole = typeof outcome === 'number';
  if (outcome === null) return null;
  // A ZIP whose offsets allow for what is before it looks broken without that.
  if (!isWhole && (before?.isStray || outcome.fault === 'broken' || !(await isOwnFault(file, outcome))))
    return null;
  const rest = sliceSource(source, isWhole ? outcome : source.size);
  const after = rest.size > 0 ? await extraAround(file, rest, before) : null;
  if (!before && !after) return null;
  if (before && (before.isStray || before.isPage || !isWhole) && (await isQuotable(file))) return null;
  if (before?.isStray) {
    // Text that goes on after the file, or that is a document, holds the file on purpose.
    const isHeld = rest.size > 0 && (!after || after.isStray);
    if (isHeld || (await documentIn(data))?.text.holdsBytes) return null;
  }

  const start = data.source.size - source.size;
  const places = new Places(data.listFrom);
  if (before) places.add({ offset: 0, length: start });
  if (after) places.add({ offset: data.source.size - rest.size, length: rest.size });
  const extras = [before && `${before.phrase} before it`, after && `${after.phrase} after it`].filter(
    Boolean,
  );
  const effect = before ? ', which can keep programs from opening it' : ', which some programs refuse';
  return {
    kind: 'extra-bytes',
    ...placesOf(places)!,
    message: `This is ${type.phrase} with ${extras.join(' and ')}${effect}.${isWhole ? '' : ' The file itself is not whole.'}`,
    fix: sliceFix(
      'Keep only the file',
      isWhole ? 'exact' : 'guess',
      start,
      after ? source.size - rest.size : undefined,
    ),
    cause: causeIn(file, isWhole ? 1 : SURE),
  };
}

/** A PDF that is all text may be an example in a page or a log. */
async function isQuotable({ format, source }: FoundFile): Promise<boolean> {
  return format === PDF && !STRAY_CONTROL.test(asLatin1(await readBytes(source, 0, SAMPLE_SIZE)));
}

async function extraAround(
  { format }: FoundFile,
  rest: FoundFile['source'],
  before: Extra | null,
): Promise<Extra | null> {
  if (before === ACCESS_HEADER) return { phrase: 'the rest of that object' };
  // A PDF may end in blank lines and comments.
  const isAllowed =
    format === PDF && rest.size < KIB && /^\s*(%.*\s*)?$/.test(asLatin1(await readBytes(rest, 0, KIB)));
  return isAllowed ? null : extraAfter(rest);
}
