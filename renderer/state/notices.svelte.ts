import { toFailure } from '@app/errors';

export type Tone = 'good' | 'info' | 'warn' | 'bad';

export interface Notice {
  tone: Tone;
  message: string;
  action?: { label: string; run(): unknown };
}

const MAX_SHOWN = 4;
const GOOD_NEWS_MS = 4000;

class Notices {
  shown = $state.raw<Notice[]>([]);

  /** Good news fades and replaces older good news; anything else waits to be dismissed. */
  show(notice: Notice): void {
    const fades = (some: Notice): boolean => (some.tone === 'good' || some.tone === 'info') && !some.action;
    const kept = this.shown.filter((old) => !fades(old) && old.message !== notice.message);
    this.shown = [...kept, notice].slice(-MAX_SHOWN);
    if (fades(notice)) setTimeout(() => this.dismiss(notice), GOOD_NEWS_MS);
  }

  dismiss(notice: Notice): void {
    this.shown = this.shown.filter((other) => other !== notice);
  }
}

export const notices = new Notices();

/** Null for a cancellation, which needs no telling. */
export function messageOf(error: unknown): string | null {
  const { kind, message } = toFailure(error);
  return kind === 'cancelled' ? null : message;
}

export function reportFailure(error: unknown): void {
  const message = messageOf(error);
  if (message) notices.show({ tone: 'bad', message });
}
