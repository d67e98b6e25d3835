import { Damage } from '../../compression/damage';
import { locating, type Engine } from '../../compression/engines';
import { evenChunks, Feed } from '../../compression/feed';
import type { CompressedFormat } from '../../compression/format';
import { dataError } from '../../errors';
import { MEMBER_COST } from '../../limits';
import { countOf, describeOffset, KIB } from '../../numbers';
import { counted } from '../counted';
import { LimitError, withinLimit } from '../limit';
import type { StepContext, StepRunner } from '../step-runner';

const SIGNATURE_SIZE = 16;
/** As `MEMBER_COST`, for a block. */
const BLOCK_COST = KIB;

export type Decompressor = StepRunner<{ onDamage: string }>;

export function decompressor(format: CompressedFormat, hint: StepRunner['hint']): Decompressor {
  const run: Decompressor['run'] = async function* (input, { onDamage }, context) {
    const feed = new Feed(evenChunks(input));
    const engine = engineFor(format, onDamage, context);
    const output = counted(withinLimit(readMembers(feed, format, engine, context), context.maxDecompressed));
    try {
      yield* output;
      await noteTrailingBytes(feed, format, context);
    } catch (error) {
      if (!(error instanceof Damage)) throw error;
      const { offset } = error;
      const cause = describeDamage(error, format.name);
      if (onDamage !== 'salvage' || output.size === 0) throw dataError(cause, offset);
      const message = `${cause} Recovered ${countOf(output.size, 'byte')}, unverified: some may be wrong.`;
      context.note({ kind: 'unverified', message, offset });
    } finally {
      await feed.close();
    }
  };
  return { run, hint };
}

function engineFor(
  { engines }: CompressedFormat,
  onDamage: string,
  { maxDecompressed }: StepContext,
): Engine {
  if (typeof engines !== 'function') return onDamage === 'salvage' ? engines.careful : locating(engines);
  const engine = engines();
  let blocks = 0;
  return async function* (feed) {
    for await (const block of engine(feed)) {
      if (blocks++ * BLOCK_COST > maxDecompressed + 1024 * BLOCK_COST) throw new LimitError(maxDecompressed);
      yield block;
    }
  };
}

async function* readMembers(
  feed: Feed,
  { startsHere, readMember }: CompressedFormat,
  engine: Engine,
  { note, maxDecompressed }: StepContext,
): AsyncGenerator<Uint8Array> {
  const head = await feed.look(SIGNATURE_SIZE);
  if (head.length === 0) throw new Damage('foreign', 0, 'the input is empty');
  if (startsHere?.(head) === false)
    throw new Damage('foreign', 0, `its signature is missing at ${describeOffset(0)}`);
  if (!readMember) return yield* engine(feed);

  let members = 0;
  do {
    if (members++ * MEMBER_COST > maxDecompressed + 1024 * MEMBER_COST) throw new LimitError(maxDecompressed);
    yield* readMember(feed, engine);
  } while (startsHere?.(await feed.look(SIGNATURE_SIZE)));
  if (members > 1) note({ kind: 'info', message: `Joined ${countOf(members, 'member')}.` });
}

async function noteTrailingBytes(
  feed: Feed,
  { name }: CompressedFormat,
  { note }: StepContext,
): Promise<void> {
  const { offset } = feed;
  for (let rest; (rest = await feed.look()).length > 0;) feed.consume(rest.length);
  if (feed.offset === offset) return;
  const message = `Left out ${countOf(feed.offset - offset, 'trailing byte')} after the ${name} data, from ${describeOffset(offset)}.`;
  note({ kind: 'loss', message, offset });
}

function describeDamage({ kind, offset, detail, uncertainty }: Damage, name: string): string {
  if (kind === 'foreign') return `Not ${name} data: ${detail}.`;
  if (kind === 'truncated') return `The ${name} data is cut short at ${describeOffset(offset)}.`;
  const place = uncertainty > 0 ? `within ${countOf(uncertainty, 'byte')} after` : 'at';
  const cause = detail === 'incorrect data check' ? 'the checksum does not match' : detail;
  return `The ${name} data is damaged (${cause}), noticed ${place} ${describeOffset(offset)}.`;
}
