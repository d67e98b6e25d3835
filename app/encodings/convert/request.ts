import type { EncodingName } from '../catalogue';
import type { FaultPolicy } from '../faults';

export const BOM_POLICIES = ['auto', 'add', 'strip'] as const;
export const EOL_POLICIES = ['keep', 'lf', 'crlf'] as const;

interface ConvertOptions {
  /** `auto` writes one only for `utf-16` and `utf-32`. The source's own is never copied. */
  bom: (typeof BOM_POLICIES)[number];
  eol: (typeof EOL_POLICIES)[number];
  onError: FaultPolicy;
}

/** What the user asked for. */
export interface ConvertRequest extends ConvertOptions {
  /** Null to detect it. */
  from: EncodingName | null;
  /** The first that holds every character is used, or else the last. */
  to: readonly EncodingName[];
}

/** A request with nothing left open. */
export interface Conversion extends ConvertOptions {
  from: EncodingName;
  to: EncodingName;
}
