import { chunksOf, pump } from '@app/bytes/chunks';
import type { ByteSource } from '@app/bytes/source';
import type { Replaced } from '@app/search/replace';
import type { ReplaceRequest } from '@app/search/replacements';
import { descriptorSink, type WriteTarget } from '../files/descriptor-sink';
import { writeOut } from '../files/write-out';

export function write(source: ByteSource, target: WriteTarget): Promise<void> {
  return writeOut(source, target);
}

/** Writes the bytes that a literal spells, and gives a warning or null. */
export async function literal(source: ByteSource, target: WriteTarget): Promise<string | null> {
  const { readLiteral } = await import('@app/formats/parse');
  const warnings: string[] = [];
  await pump(
    readLiteral(chunksOf(source), 'auto', (warning) => warnings.push(warning)),
    descriptorSink(target),
  );
  return warnings.join(' ') || null;
}

export async function replace(
  source: ByteSource,
  { target, ...request }: ReplaceRequest & { target: WriteTarget },
): Promise<Replaced & { replaced?: { from: string; to: string } }> {
  const [{ planReplace }, { asPlainBytes }, { dataEncodingOf }] = await Promise.all([
    import('@app/search/replace'),
    import('@app/search/replacements'),
    import('@app/search/data-encoding'),
  ]);
  // As Find settles it, so that both find the same.
  if (request.query.kind === 'text') request.dataEncoding ??= (await dataEncodingOf(source)).throughout;
  return { ...(await planReplace(source, request, descriptorSink(target))), replaced: asPlainBytes(request) };
}
