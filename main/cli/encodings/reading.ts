import { UnknownEncodingError, type SourceEncoding } from '@app/encodings/convert/settle';
import { dataError, isFailure } from '@app/errors';

/** What to tell the user about an encoding that they did not name. */
export function describeDetected({ encoding, rivals }: SourceEncoding): string {
  if (rivals.length === 0) return `Read as ${encoding} (detected).`;
  return `Read as ${encoding} (detected, but ambiguous: it could be ${rivals.join(' or ')}; choose with --from).`;
}

/** Adds the flag that would get past a failure, which the engine knows nothing of. */
export async function withAdvice<Result>(work: Promise<Result>): Promise<Result> {
  try {
    return await work;
  } catch (error) {
    if (error instanceof UnknownEncodingError)
      throw dataError(error.message.replace(/\.$/, ', with --from.'));
    if (!isFailure(error, 'data') || error.offset === undefined) throw error;
    throw dataError(`${error.message} Check the encodings, or use --on-error replace or skip.`, error.offset);
  }
}
