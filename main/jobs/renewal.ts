// How a job learns where a save has moved its bytes. It asks in an update, and is answered on a channel of its own.
import { randomUUID } from 'node:crypto';
import { BroadcastChannel } from 'node:worker_threads';
import type { Lease, Renew, SourceHandle } from '../files/source-handle';

interface Renewal {
  expiredLease: Lease;
  replyOn: string;
}

export function renewThrough(update: (renewal: Renewal) => void): Renew {
  return (expiredLease) =>
    new Promise((resolve) => {
      const channel = new BroadcastChannel(randomUUID());
      channel.onmessage = (event) => {
        channel.close();
        resolve((event as { data: SourceHandle }).data);
      };
      update({ expiredLease, replyOn: channel.name });
    });
}

export function isRenewal(update: unknown): update is Renewal {
  return typeof update === 'object' && update !== null && 'expiredLease' in update;
}

export async function answerRenewal({ expiredLease, replyOn }: Renewal, renew: Renew): Promise<void> {
  const handle = await renew(expiredLease);
  const channel = new BroadcastChannel(replyOn);
  channel.postMessage(handle);
  channel.close();
}
