import type { Chunks } from '@app/bytes/chunks';
import { memorySource, type ByteSource } from '@app/bytes/source';
import type { Answer } from '@app/diagnose/answer';
import type { InspectOptions } from '@app/diagnose/inspect';
import { quickVerdict, type Verdict } from '@app/diagnose/verdict';
import type { Reply } from '@app/contract/protocol';
import type { Recipe } from '@app/steps/catalogue';
import type { WriteTarget } from '../files/descriptor-sink';
import type { JobContext } from './contract';
import type { Stored } from './recipes';

/** Between them they load what most first pastes need, the commonest first. */
const REHEARSALS = [
  'eJzLSM3JyQcABiwCFQ==',
  'id;city\n1;OrlÃ©ans\n2;MÃ¼nchen\n',
  // Only text in a legacy code page makes the detector load its tables.
  Buffer.from('Déjà vu à la crêperie', 'latin1'),
  'Ïðèâåò, ìèð',
  '{"city":"Orl\\u00c3\\u00a9ans"}',
  'Cr%C3%A8me%20br%C3%BBl%C3%A9e',
];

export async function inspect(
  source: ByteSource,
  options: InspectOptions,
  { update }: JobContext<Verdict>,
): Promise<Reply<'text.inspect'>> {
  update(await quickVerdict(source, options.encoding));
  const { explain, inspectionOf } = await import('@app/diagnose/inspect');
  const { outlookOf } = await import('@app/diagnose/answer');
  const explained = await explain(source, options);
  return { ...inspectionOf(explained), outlook: await outlookOf(source, explained) };
}

/** In this module, so that it runs on the worker that has just loaded the detectors. */
export async function answer(
  source: ByteSource,
  { recipe, maxSize = Infinity, overflow }: { recipe: Recipe; maxSize?: number; overflow: WriteTarget },
  context: JobContext,
): Promise<Stored & { answer: Answer | null }> {
  const { solve } = await import('@app/diagnose/solve');
  const { answerOf } = await import('@app/diagnose/answer');
  const { copy } = await import('./recipes');
  const tooLarge = new Error();
  async function* limited(chunks: Chunks): Chunks {
    let size = 0;
    for await (const chunk of chunks) {
      if ((size += chunk.length) > maxSize) throw tooLarge;
      yield chunk;
    }
  }
  try {
    const solution = await solve(source, {
      first: recipe,
      spool: (chunks) => context.spool(limited(chunks)),
    });
    return { ...(await copy(solution.result, overflow)), answer: await answerOf(solution) };
  } catch (error) {
    if (error !== tooLarge) throw error;
    return { bytes: new Uint8Array(), answer: null };
  }
}

/** One piece of the loading that a first Answer would otherwise wait for. False once there is none left. */
export async function rehearse(_: ByteSource, index: number, { spool }: JobContext): Promise<boolean> {
  const sample = REHEARSALS[index];
  if (sample === undefined) return false;
  const { solve } = await import('@app/diagnose/solve');
  const { answerOf } = await import('@app/diagnose/answer');
  await import('./recipes');
  await answerOf(await solve(memorySource(Buffer.from(sample)), { spool }));
  return true;
}
