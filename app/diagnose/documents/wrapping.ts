import { readBytes, type ByteSource } from '../../bytes/source';
import { KIB } from '../../numbers';
import type { Value } from '../../parts/text/cursor';
import type { Recipe } from '../../steps/catalogue';
import { previewUnwrap } from '../unwrap';
import { contentOf, describeContent } from '../unwrap/content';
import { excerpt } from './wording';

const SAMPLE_SIZE = 64 * KIB;
const GLIMPSE_LENGTH = 60;

/** What a value's content is, and the steps from there to what is innermost. Null where that is nothing to tell. */
export async function describeWrapping(
  source: ByteSource,
  { style, kind }: Value,
): Promise<{ description: string; recipe: Recipe } | null> {
  const { layers, recipe, obstacle, ...preview } = await previewUnwrap(source);
  if (preview.description === '' && !style.layer && !style.isBinary) return null;
  const content = preview.content ?? (await contentOf(await readBytes(source, 0, SAMPLE_SIZE)));
  const isNoise =
    content.kind === 'bytes' && !obstacle && layers.length < (style.layer || style.isBinary ? 1 : 2);
  if (isNoise && kind !== 'attachment') return null;
  const inner = preview.description || describeContent(content);
  const glimpse =
    content.kind === 'text' ? excerpt(content.preview.trim().replace(/\s+/g, ' '), GLIMPSE_LENGTH) : '';
  const ending = obstacle ? `. ${obstacle.message}` : glimpse ? `: ${glimpse}` : '.';
  return { description: `${style.layer ? `${style.layer.name}, then ` : ''}${inner}${ending}`, recipe };
}
