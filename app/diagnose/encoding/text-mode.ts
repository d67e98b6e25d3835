import { chunksOf } from '../../bytes/chunks';
import { Places, placesOf } from '../../bytes/places';
import { memorySource, readBytes, type ByteSource } from '../../bytes/source';
import { asLatin1 } from '../../bytes/views';
import { labelOf, unitSizeOf } from '../../encodings/catalogue';
import { detectEncoding } from '../../encodings/detection';
import { decodeLoosely } from '../../encodings/strings';
import { countOf, KIB } from '../../numbers';
import { makeStep } from '../../steps/recipe';
import type { Examined, Explanation } from '../explanation';
import { runsThrough } from '../stream-through';
import { verdictAfter } from '../verdict';

const SAMPLE_SIZE = 64 * KIB;
const JUDGED_SIZE = 2 * KIB;
const BARE_LF = /(?<!\r)\n/;
/** The NUL of a UTF-16 line end, beside a CRLF that has none inside it. */
const SIGN = /\r\n\0|\0\r\n/;

/** UTF-16 or UTF-32 in which every 0A byte became 0D 0A. */
export async function textModeTransfer({ source, listFrom }: Examined): Promise<Explanation | null> {
  const head = asLatin1(await readBytes(source, 0, SAMPLE_SIZE));
  if (!SIGN.test(head) || BARE_LF.test(head)) return null;
  const restored = head.replaceAll('\r\n', '\n');
  const { encoding } = await detectEncoding(memorySource(Buffer.from(restored, 'latin1')));
  if (!encoding || unitSizeOf(encoding) === 1) return null;

  const { textCost } = await import('../../judge');
  const from = 4 * Math.floor(Math.max(0, head.indexOf('\r\n') - JUDGED_SIZE / 2) / 4);
  const costOf = (bytes: string): number =>
    textCost(decodeLoosely(Buffer.from(bytes, 'latin1'), encoding).text);
  const judged = head.slice(from, from + JUDGED_SIZE);
  if (costOf(judged.replaceAll('\r\n', '\n')) >= costOf(judged)) return null;

  const recipe = [makeStep('replace-bytes', { from: '0D0A', to: '0A' }), makeStep('decode', { encoding })];
  const added = await addedReturns(source, listFrom);
  const where = added && placesOf(added);
  if (!where || !(await runsThrough(recipe, source))) return null;
  return {
    kind: 'text-mode-transfer',
    ...where,
    message: `This is ${labelOf(encoding)} that was written or sent in text mode, which put 0D before each 0A byte, in ${countOf(where.count, 'place')}, and so shifted the characters after it.`,
    fix: { recipe, label: 'Restore the text', safety: 'exact' },
    cause: {
      confidence: 1,
      accountsFor: 'everything',
      verdict: await verdictAfter(recipe, source, encoding),
    },
  };
}

/** Null where some LF has no CR before it, which text mode never leaves. */
async function addedReturns(source: ByteSource, listFrom: number): Promise<Places | null> {
  const places = new Places(listFrom);
  let offset = 0;
  let last: number | undefined;
  for await (const chunk of chunksOf(source)) {
    for (let at = chunk.indexOf(0x0a); at >= 0; at = chunk.indexOf(0x0a, at + 1)) {
      if ((chunk[at - 1] ?? last) !== 0x0d) return null;
      places.add({ offset: offset + at - 1, length: 1 });
    }
    last = chunk.at(-1);
    offset += chunk.length;
  }
  return places;
}
