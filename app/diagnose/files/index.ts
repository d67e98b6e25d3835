// Why a file will not open. Plain text gets no further than this module, and never loads the readers.
import { readBytes } from '../../bytes/source';
import { asLatin1 } from '../../bytes/views';
import { KIB, MIB } from '../../numbers';
import type { Examined, Explanation } from '../explanation';

/** How much may come before a file. */
const REACH = 64 * KIB;
const MAX_STARTS = 8;
const MAX_SPELLED = 16 * MIB;

/** Where a file may begin. Only its structure can confirm that. */
export const FILE_START = /\x89PNG\r|\xff\xd8\xff|GIF8[79]a|BM[^]{10}\0\0|%PDF-\d|PK\x03\x04|\x1f\x8b\x08/g;

async function startsIn({ source }: Examined): Promise<{ head: string; starts: number[] }> {
  const head = asLatin1(await readBytes(source, 0, REACH));
  return { head, starts: Array.from(head.matchAll(FILE_START), ({ index }) => index).slice(0, MAX_STARTS) };
}

/** A file that is cut short, is damaged, or has bytes around it. */
export async function faultyFile(data: Examined): Promise<Explanation | null> {
  const { head, starts } = await startsIn(data);
  return starts.length > 0 ? (await import('./whole-file')).explainFile(data, head, starts) : null;
}

export async function cutSpelling(data: Examined): Promise<Explanation | null> {
  if (data.source.size > MAX_SPELLED || !/^(\\x)?[\w+/]{64}/.test(data.verdict.preview ?? '')) return null;
  return (await import('./cut-spelling')).cutWithinByte(data);
}

export async function embeddedFiles(data: Examined): Promise<Explanation[]> {
  return data.scan ? [] : (await import('./embedded')).filesInside(data);
}

export async function wrongExtension(data: Examined): Promise<Explanation | null> {
  return data.name ? (await import('./extension')).contradictedExtension(data, data.name) : null;
}
