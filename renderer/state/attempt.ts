import { toFailure } from '@app/errors';

export type Attempt<Value> = { value: Value; error: null } | { value: undefined; error: string };

/** For checking a field as it is typed: a value, or the message to show beside it. */
export function attempt<Value>(work: () => Value): Attempt<Value> {
  try {
    return { value: work(), error: null };
  } catch (error) {
    return { value: undefined, error: toFailure(error).message };
  }
}
