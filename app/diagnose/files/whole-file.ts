import { isAscii, isUtf8 } from 'node:buffer';
import { onlyAt, Places, placesOf } from '../../bytes/places';
import { readBytes, sliceSource } from '../../bytes/source';
import { asLatin1 } from '../../bytes/views';
import { wholeUtf8Length } from '../../encodings/codecs/utf8';
import { KIB } from '../../numbers';
import { FileFault } from '../../parts/binary/file';
import { GZIP } from '../../parts/binary/formats/gzip';
import { PDF } from '../../parts/binary/formats/pdf';
import { makeStep } from '../../steps/recipe';
import { diagnoseBinary } from '../damaged-binary';
import { documentIn } from '../documents/examined-document';
import { SURE, type Examined, type Explanation } from '../explanation';
import { sliceFix } from '../scan/text-fix';
import { fileAt, fileItself, type FoundFile } from './found-file';
import { ACCESS_HEADER, extraAfter, extraBefore, type Extra } from './surroundings';
import { likelyCause } from './telltale-sizes';

const SAMPLE_SIZE = 64 * KIB;

/** `starts` are the offsets in `head` where a file may begin. */
export async function explainFile(data: Examined, head: string, starts: number[]): Promise<Explanation | null> {
  const own = await fileItself(data);
  if (own) return own.outcome instanceof FileFault ? faultOf(data, own, own.outcome) : extraBytes(data, own, null);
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

async function faultOf({ source, listFrom }: Examined, file: FoundFile, fault: FileFault): Promise<Explanation | null> {
  if (!(await isOwnFault(file, fault))) return null;
  const { message, saved } = fault;
  const isCut = fault.fault === 'cut';
  const step = file.format === GZIP ? makeStep('gunzip', { onDamage: 'salvage' }) : makeStep('salvage');
  const advice = saved ? `What can be saved: ${saved}.` : 'Get it again from its source.';
  return {
    kind: isCut ? 'truncated-file' : 'damaged-file',
    ...onlyAt({ offset: Math.min(fault.offset, source.size - 1), length: 1 }, listFrom),
    message: [message.replace(/^The/, 'This'), isCut && likelyCause(source.size), advice].filter(Boolean).join(' '),
    fix: saved ? { recipe: [step], label: 'Recover what is left', safety: 'lossy' } : null,
    isDamage: true,
    cause: causeIn(file, 1),
  };
}

async function extraBytes(data: Examined, file: FoundFile, before: Extra | null): Promise<Explanation | null> {
  const { format, type, source, outcome } = file;
  const isWhole = typeof outcome === 'number';
  if (outcome === null) return null;
  // A ZIP whose offsets allow for what is before it looks broken without that.
  if (!isWhole && (before?.isStray || outcome.fault === 'broken' || !(await isOwnFault(file, outcome)))) return null;
  const rest = sliceSource(source, isWhole ? outcome : source.size);
  const after = rest.size > 0 ? await extraAround(file, rest, before) : null;
  if (!before && !after) return null;
  if (before?.isStray) {
    // Text that goes on after the file, or that is a document, holds the file on purpose.
    const isHeld = rest.size > 0 && (!after || after.isStray);
    if (isHeld || (format === PDF && data.scan) || (await documentIn(data))?.text.holdsBytes) return null;
  }

  const start = data.source.size - source.size;
  const places = new Places(data.listFrom);
  if (before) places.add({ offset: 0, length: start });
  if (after) places.add({ offset: data.source.size - rest.size, length: rest.size });
  const extras = [before && `${before.phrase} before it`, after && `${after.phrase} after it`].filter(Boolean);
  const effect = before ? ', which keeps most programs from opening it' : ', which some programs refuse';
  return {
    kind: 'extra-bytes',
    ...placesOf(places)!,
    message: `This is ${type.phrase} with ${extras.join(' and ')}${effect}.${isWhole ? '' : ' The file itself is not whole.'}`,
    fix: sliceFix('Keep only the file', isWhole ? 'exact' : 'guess', start, after ? source.size - rest.size : undefined),
    cause: causeIn(file, isWhole ? 1 : SURE),
  };
}

async function extraAround({ format }: FoundFile, rest: FoundFile['source'], before: Extra | null): Promise<Extra | null> {
  if (before === ACCESS_HEADER) return { phrase: 'the rest of that object' };
  // A PDF may end in blank lines and comments.
  const isAllowed = format === PDF && rest.size < KIB && /^\s*(%.*\s*)?$/.test(asLatin1(await readBytes(rest, 0, KIB)));
  return isAllowed ? null : extraAfter(rest);
}
