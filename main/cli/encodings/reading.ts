import type { SourceEncoding } from '@app/encodings/convert/settle';

/** What to tell the user about an encoding that they did not name. */
export function describeDetected({ encoding, rivals }: SourceEncoding): string {
  if (rivals.length === 0) return `Read as ${encoding} (detected).`;
  return `Read as ${encoding} (detected, but ambiguous: it could be ${rivals.join(' or ')}; choose with --from).`;
}
