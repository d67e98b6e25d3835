import { describeOffset } from './numbers';

/**
 * `data`: the input cannot be processed as asked. `usage`: the request is wrong whatever the input.
 * `io`: a file cannot be read or written. `internal`: a fault of ours.
 */
export type FailureKind = 'data' | 'usage' | 'io' | 'cancelled' | 'internal';

/** An error as it crosses a thread or process boundary. */
export interface Failure {
  kind: FailureKind;
  message: string;
  offset?: number;
}

/** An error whose message is written for the user. */
export class HexplainError extends Error implements Failure {
  constructor(
    readonly kind: FailureKind,
    message: string,
    readonly offset?: number,
  ) {
    super(message);
  }
}

export function dataError(message: string, offset?: number): HexplainError {
  return new HexplainError('data', message, offset);
}

/** `dataErrorAt(5, 'Not a hex digit')` reads "Not a hex digit at offset 5 (0x5)." */
export function dataErrorAt(offset: number, cause: string): HexplainError {
  return dataError(`${cause} at ${describeOffset(offset)}.`, offset);
}

export function usageError(message: string): HexplainError {
  return new HexplainError('usage', message);
}

export function ioError(message: string): HexplainError {
  return new HexplainError('io', message);
}

export function cancelledError(): HexplainError {
  return new HexplainError('cancelled', 'Cancelled.');
}

export function isFailure(error: unknown, kind: FailureKind): error is HexplainError {
  return error instanceof HexplainError && error.kind === kind;
}

export function toFailure(error: unknown): Failure {
  if (error instanceof HexplainError) {
    return { kind: error.kind, message: error.message, offset: error.offset };
  }
  const cause = error instanceof Error ? error.message : String(error);
  return { kind: 'internal', message: `Something went wrong inside Hexplain: ${cause}` };
}

export function fromFailure({ kind, message, offset }: Failure): HexplainError {
  return new HexplainError(kind, message, offset);
}
