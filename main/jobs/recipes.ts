import { chunksOf, concatBytes, copyOf, pump, type ByteSink } from '@app/bytes/chunks';
import type { ByteSource } from '@app/bytes/source';
import { HexplainError } from '@app/errors';
import { MAX_BYTES_IN_MEMORY } from '@app/limits';
import type { Step } from '@app/steps/catalogue';
import { runStage, StepError } from '@app/steps/run';
import type { StepNote } from '@app/steps/step-runner';
import { descriptorSink, type WriteTarget } from '../files/descriptor-sink';
import { sharedCopy } from '../files/source-handle';
import type { JobContext } from './contract';

/** A small result never touches the disk. `bytes` is null for a large one, which is in the overflow file. */
export interface Stored {
  bytes: Uint8Array | null;
}

export async function runStep(
  source: ByteSource,
  { step, maxDecompressed, overflow }: { step: Step; maxDecompressed?: number; overflow: WriteTarget },
  { spool }: JobContext,
): Promise<Stored & { notes: StepNote[] }> {
  const sink = new StageSink(overflow);
  const { notes } = await runStage(step, source, sink, { spool, maxDecompressed }).catch((error: unknown) => {
    // On data of another kind it is the step that is wrong, and the window should not offer to carry on with it.
    throw error instanceof StepError && !error.mayCarryOn
      ? new HexplainError('usage', error.message, error.offset)
      : error;
  });
  return { bytes: sink.inMemory(), notes };
}

export async function copy(source: ByteSource, overflow: WriteTarget): Promise<Stored> {
  const sink = new StageSink(overflow);
  await pump(chunksOf(source), sink);
  return { bytes: sink.inMemory() };
}

class StageSink implements ByteSink {
  private readonly held: Uint8Array[] = [];
  private readonly file: ByteSink;
  private size = 0;

  constructor(overflow: WriteTarget) {
    this.file = descriptorSink(overflow);
  }

  async write(chunk: Uint8Array): Promise<void> {
    this.size += chunk.length;
    if (this.size <= MAX_BYTES_IN_MEMORY) return void this.held.push(copyOf(chunk));
    for (const part of [...this.held.splice(0), chunk]) await this.file.write(part);
  }

  inMemory(): Uint8Array | null {
    return this.size <= MAX_BYTES_IN_MEMORY ? sharedCopy(concatBytes(this.held)) : null;
  }
}
