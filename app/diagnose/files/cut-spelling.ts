import { onlyAt } from '../../bytes/places';
import { memorySource, readBytes } from '../../bytes/source';
import { asLatin1 } from '../../bytes/views';
import { countOf } from '../../numbers';
import { FileFault } from '../../parts/binary/file';
import { makeStep } from '../../steps/recipe';
import type { Examined, Explanation } from '../explanation';
import { fileAt } from './found-file';
import { likelyCause } from './telltale-sizes';
import { recovery } from './whole-file';

/** A cut file in hex or base64 that stops within a byte, which keeps it from being unwrapped. */
export async function cutWithinByte({ source, listFrom }: Examined): Promise<Explanation | null> {
  const text = asLatin1(await readBytes(source, 0, source.size)).trimEnd();
  const start = /^(0x|\\x)/.test(text) ? 2 : 0;
  const digits = text.slice(start);
  const spelling = /[^\da-f]/i.test(digits) ? 'base64' : 'hex';
  if (/[^a-z\d+/]/i.test(digits) || digits.length % (spelling === 'hex' ? 2 : 4) !== 1) return null;
  const file = await fileAt(memorySource(Buffer.from(digits.slice(0, -1), spelling)), 0);
  if (!(file?.outcome instanceof FileFault) || file.outcome.fault !== 'cut') return null;
  const slice = makeStep('slice', { offset: String(start), length: String(digits.length - 1) });
  const { advice, fix } = recovery(file, file.outcome, [slice, makeStep(`from-${spelling}`)]);
  const subject = `This is ${file.type.phrase} in ${spelling}, cut short after ${countOf(text.length, 'character')}.`;
  return {
    kind: 'truncated-file',
    ...onlyAt({ offset: text.length - 1, length: 1 }, listFrom),
    message: [subject, likelyCause(text.length, 'characters'), advice].filter(Boolean).join(' '),
    fix,
    isDamage: true,
    cause: { confidence: 1, accountsFor: 'everything' },
  };
}
