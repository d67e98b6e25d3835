import { ENCODINGS, isShifting, type EncodingName } from '../catalogue';
import { CharacterStream } from '../character-stream';
import { createWriter } from '../codecs';
import { MAX_WRITTEN } from '../codecs/codec';
import { Decoder } from '../decoder';
import { ESCAPE } from '../marks';
import { codeFinderFor } from '../tables/inverse';
import { LEAD } from '../tables/codes';
import { multiByteTable } from '../tables/multi-byte';
import { singleByteTable } from '../tables/single-byte';
import { COMMON_SYSTEMS, windowsKeeps } from './windows';

export interface Changes {
  /** The characters and invalid sequences that come back different. */
  changed: number;
  firstOffset: number | null;
  /** Unassigned codes that Windows gives back, though stricter programs such as iconv do not. */
  keptOnlyByWindows: number;
}

interface Check {
  /** `byteCounts` tells how often each byte occurs in the chunk. */
  write(chunk: Uint8Array, byteCounts: Uint32Array): void;
  end(): Changes;
}

// Each is a bit, so that the loop over pairs needs no branch.
const KEPT = 0;
const CHANGED = 1;
const KEPT_BY_WINDOWS = 2;
const BEGINS_PAIR = 4;

export function createCheck(encoding: EncodingName): Check {
  const changes: Changes = { changed: 0, firstOffset: null, keptOnlyByWindows: 0 };
  const { family, group } = ENCODINGS[encoding];
  if (group === 'Unicode' && family !== 'shifting') return validityCheck(encoding, changes);
  if (family === 'single-byte') return singleByteCheck(encoding, changes);
  return encoding in COMMON_SYSTEMS ? doubleByteCheck(encoding, changes) : rewritingCheck(encoding, changes);
}

function record(changes: Changes, offset: number): void {
  changes.changed++;
  changes.firstOffset ??= offset;
}

function validityCheck(encoding: EncodingName, changes: Changes): Check {
  const decoder = new Decoder(encoding, {
    onError: 'skip',
    onFault: ({ offset }) => record(changes, offset),
  });
  return {
    write(chunk) {
      Array.from(decoder.write(chunk));
    },
    end() {
      Array.from(decoder.end());
      return changes;
    },
  };
}

/** What becomes of each code of one or two bytes. */
function fatesOf(encoding: EncodingName): Uint8Array {
  const table = ENCODINGS[encoding].family === 'single-byte' ? null : multiByteTable(encoding);
  const singles = table?.singles ?? singleByteTable(encoding);
  const codeOf = codeFinderFor(encoding);
  return new Uint8Array(table ? 0x10000 : 256).map((_, code) => {
    const codePoint = code < 256 ? singles[code]! : table!.pairs[code]!;
    if (codePoint === LEAD) return BEGINS_PAIR;
    if (codePoint >= 0 && codeOf(codePoint) === code) return KEPT;
    return windowsKeeps(encoding, code) ? KEPT_BY_WINDOWS : CHANGED;
  });
}

function singleByteCheck(encoding: EncodingName, changes: Changes): Check {
  const fates = fatesOf(encoding);
  let offset = 0;
  return {
    write(chunk, byteCounts) {
      fates.forEach((fate, byte) => {
        if (fate === CHANGED) changes.changed += byteCounts[byte]!;
        if (fate === KEPT_BY_WINDOWS) changes.keptOnlyByWindows += byteCounts[byte]!;
      });
      if (changes.changed > 0)
        changes.firstOffset ??= offset + chunk.findIndex((byte) => fates[byte] === CHANGED);
      offset += chunk.length;
    },
    end: () => changes,
  };
}

/** As in Windows, a lead byte takes the next byte whatever it is. */
function doubleByteCheck(encoding: EncodingName, changes: Changes): Check {
  const fates = fatesOf(encoding);
  let offset = 0;
  let carriedLead = 0;
  return {
    write(chunk) {
      let lead = carriedLead;
      for (let at = 0; at < chunk.length; at++) {
        const code = (lead << 8) | chunk[at]!;
        const fate = fates[code]!;
        if (changes.changed === 0 && fate === CHANGED) changes.firstOffset = offset + at - (lead ? 1 : 0);
        changes.changed += fate & 1;
        changes.keptOnlyByWindows += (fate >> 1) & 1;
        lead = code & -(fate >> 2);
      }
      carriedLead = lead;
      offset += chunk.length;
    },
    end() {
      if (carriedLead) record(changes, offset - 1);
      return changes;
    },
  };
}

/** Writes each character again, and compares. An escape sequence counts with the character after it. */
function rewritingCheck(encoding: EncodingName, changes: Changes): Check {
  const writer = createWriter(encoding);
  const buffer = new Uint8Array(2 * MAX_WRITTEN);
  const hasShifts = isShifting(encoding);
  const read: number[] = [];
  const written: number[] = [];
  let start = 0;
  let end = 0;
  const addWritten = (size = 0): void => {
    for (let at = 0; at < size; at++) written.push(buffer[at]!);
  };
  /** Inside a run of UTF-7, the writer holds back the digit that two characters share. */
  const compare = (isWritten: boolean, mayLag = false): void => {
    const agrees = isWritten && written.every((byte, at) => byte === read[at]);
    const lag = read.length - written.length;
    const isKept = agrees && lag <= Number(mayLag);
    if (!isKept) record(changes, start);
    read.splice(0, isKept ? written.length : read.length);
    written.length = 0;
    start = end;
  };
  const stream = new CharacterStream(encoding, ({ code, mark, state }, bytes, at, length, offset) => {
    // Past this many, the escapes are sure to differ, and keeping more would only cost memory.
    if (read.length <= buffer.length) read.push(...bytes.subarray(at, at + length));
    end = offset + length;
    if (code === ESCAPE) {
      // A header may come first or only where it is needed; neither is a change.
      if (offset === 0) addWritten(writer.begin?.(buffer, 0));
      return;
    }
    let size = code < 0 ? -1 : writer.write(code, buffer, 0);
    if (mark) size = writer.write(mark, buffer, size);
    addWritten(size >= 0 && !hasShifts ? (writer.finish?.(buffer, size) ?? size) : size);
    compare(size >= 0, encoding === 'utf-7' && state !== 0);
  });
  return {
    write: (chunk) => stream.write(chunk),
    end() {
      stream.end();
      addWritten(writer.finish?.(buffer, 0));
      compare(true);
      return changes;
    },
  };
}
