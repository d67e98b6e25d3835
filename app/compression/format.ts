import type { Chunks } from '../bytes/chunks';
import type { Engine, Engines } from './engines';
import type { Feed } from './feed';

export interface CompressedFormat {
  name: string;
  /** Or a maker of one engine that is both fast and exact, and keeps its buffers for all the members of a run. */
  engines: Engines | (() => Engine);
  /** What the data starts with, where it has a signature. */
  startsHere?(bytes: Uint8Array): boolean;
  /** For a format that wraps its streams and may hold several. */
  readMember?(feed: Feed, engine: Engine): Chunks;
}

/** For a format whose engine reads a whole member, with its framing. */
export const wholeMember: CompressedFormat['readMember'] = (feed, engine) => engine(feed);
