import type { Chunks } from '../../bytes/chunks';
import { checkRange } from '../../bytes/source';
import type { StepRunner } from '../step-runner';
import { bytesOf } from './hex-argument';

export const put: StepRunner<{ offset: string; hex: string }> = {
  run(input, { offset, hex }) {
    const bytes = bytesOf(hex);
    return splice(input, Number(offset), bytes.length, bytes);
  },
};

export const insert: StepRunner<{ offset: string; hex: string }> = {
  run: (input, { offset, hex }) => splice(input, Number(offset), 0, bytesOf(hex)),
};

export const remove: StepRunner<{ offset: string; length: string }> = {
  run: (input, { offset, length }) => splice(input, Number(offset), Number(length), new Uint8Array()),
};

async function* splice(
  input: Chunks,
  offset: number,
  length: number,
  bytes: Uint8Array,
): AsyncGenerator<Uint8Array> {
  let seen = 0;
  let isDone = false;
  for await (const chunk of input) {
    const parts = [chunk.subarray(0, Math.max(0, offset - seen))];
    if (!isDone && seen + chunk.length >= offset + length) {
      isDone = true;
      parts.push(bytes);
    }
    parts.push(chunk.subarray(Math.max(0, offset + length - seen)));
    seen += chunk.length;
    yield* parts.filter((part) => part.length > 0);
  }
  checkRange({ offset, length }, seen);
  if (!isDone && bytes.length > 0) yield bytes;
}
