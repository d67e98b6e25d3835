import { Damage } from './damage';
import type { Feed } from './feed';
import { INVALID_CODE, SETTINGS_COUNT, type LzmaDecoder } from './lzma-decoder';

/** A chunk's first byte. From `compressed` on, each higher value resets more. */
const CONTROL = {
  end: 0,
  firstStored: 1,
  stored: 2,
  compressed: 0x80,
  model: 0xa0,
  settings: 0xc0,
  window: 0xe0,
};

const areValid = (settings: number): boolean =>
  settings < SETTINGS_COUNT && (settings % 9) + (Math.floor(settings / 9) % 5) <= 4;

/** LZMA in chunks, as xz holds it. */
export async function* readLzma2(feed: Feed, decoder: LzmaDecoder): AsyncGenerator<Uint8Array> {
  let settings = SETTINGS_COUNT;
  for (let isFirst = true; ; isFirst = false) {
    const start = feed.offset;
    const invalid = (): Damage => new Damage('damaged', start, "a chunk's header is invalid");
    const control = (await feed.take(1))[0]!;
    if (control === CONTROL.end) return;
    if (control === CONTROL.firstStored || control >= CONTROL.window) {
      decoder.resetWindow();
      settings = SETTINGS_COUNT;
    } else if (isFirst || (control > CONTROL.stored && control < CONTROL.compressed)) throw invalid();

    const size = (await feed.take(2)).readUInt16BE() + 1;
    if (control < CONTROL.compressed) {
      yield* decoder.passStored(feed, size);
      continue;
    }
    const packedSize = (await feed.take(2)).readUInt16BE() + 1;
    if (control >= CONTROL.settings) settings = (await feed.take(1))[0]!;
    if (!areValid(settings)) throw invalid();
    if (control >= CONTROL.model) decoder.resetModel(settings);
    const end = feed.offset + packedSize;
    await decoder.start(feed);
    const hasEndMark = yield* decoder.decode(feed, size + ((control & 0x1f) << 16));
    if (hasEndMark || !decoder.isAtRest || feed.offset !== end)
      throw new Damage('damaged', Math.min(end, feed.offset) - 1, INVALID_CODE);
  }
}
