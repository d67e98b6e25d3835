import { cancelledError, fromFailure } from '@app/errors';
import type {
  Bridge,
  MainEvent,
  Outcome,
  Params,
  Progress,
  Reply,
  RequestName,
  Update,
} from '@app/contract/protocol';

export const bridge = (window as unknown as { hexplain: Bridge }).hexplain;

export const IS_MAC = bridge.platform === 'darwin';

export interface RequestOptions<Name extends RequestName> {
  signal?: AbortSignal;
  onProgress?(progress: Progress): void;
  onUpdate?(update: Update<Name>): void;
}

interface Running extends RequestOptions<RequestName> {
  settle(outcome: Outcome<unknown>): void;
}

const running = new Map<number, Running>();
const listeners: ((event: MainEvent) => void)[] = [];
// Not from 0: after a crash, requests of the page before may still be winding down.
let lastCall = Date.now();

/** Rejects with a `HexplainError`. After `signal` aborts, no more updates are delivered. */
export async function request<Name extends RequestName>(
  name: Name,
  params: Params<Name>,
  options: RequestOptions<Name> = {},
): Promise<Reply<Name>> {
  const { signal } = options;
  if (signal?.aborted) throw cancelledError();
  const call = ++lastCall;
  const cancel = (): void => bridge.cancel(call);
  signal?.addEventListener('abort', cancel);
  const outcome = await new Promise<Outcome<unknown>>((settle) => {
    bridge.call(call, name, params);
    running.set(call, { ...options, settle });
  });
  signal?.removeEventListener('abort', cancel);
  running.delete(call);
  // A result that beat the cancellation stands: the file was written, or the document must be closed.
  if ('failure' in outcome) throw signal?.aborted ? cancelledError() : fromFailure(outcome.failure);
  return outcome.value as Reply<Name>;
}

export function onMainEvent<Type extends MainEvent['type']>(
  type: Type,
  listener: (event: Extract<MainEvent, { type: Type }>) => void,
): void {
  listeners.push((event) => {
    if (event.type === type) listener(event as Extract<MainEvent, { type: Type }>);
  });
}

// Only once, since the bridge copies every event for each of its listeners.
bridge.listen((event) => listeners.forEach((listener) => listener(event)));

function stillWanted(call: number): Running | undefined {
  const request = running.get(call);
  return request?.signal?.aborted ? undefined : request;
}

onMainEvent('outcome', ({ call, outcome }) => running.get(call)?.settle(outcome));
onMainEvent('progress', ({ call, progress }) => stillWanted(call)?.onProgress?.(progress));
onMainEvent('update', ({ call, update }) => stillWanted(call)?.onUpdate?.(update as never));
