// The window imports this, so it needs nothing from Node.
import { labelOf } from '../encodings/catalogue';
import type { Checked } from './check';
import type { FindingKind } from './finding';

/** A file as one row of a table. */
export interface FileSummary {
  size: number;
  type: string;
  /** Empty for binary data. */
  encoding: string;
  lineEnds: string;
  /** Faults first. */
  findings: { label: string; message: string; fault: boolean }[];
}

const LABELS: Record<FindingKind, string> = {
  bom: 'Extra BOM',
  'ambiguous-encoding': 'Uncertain encoding',
  'invalid-sequence': 'Invalid bytes',
  'truncated-character': 'Cut character',
  'mixed-encodings': 'Mixed encodings',
  'text-mode-transfer': 'Sent in text mode',
  'wrong-declaration': 'Wrong declaration',
  'mixed-line-ends': 'Mixed line ends',
  'nul-run': 'NUL bytes',
  'invisible-characters': 'Invisible characters',
  'lookalike-characters': 'Look-alike characters',
  'decomposed-characters': 'Decomposed characters',
  'visual-order': 'Stored backwards',
  wrapped: 'Wrapped',
  'wrapped-value': 'Wrapped values',
  'escaped-text': 'Escapes',
  'high-entropy': 'Looks random',
  mojibake: 'Garbled text',
  'lost-characters': 'Lost characters',
  'damaged-binary': 'Damaged as text',
  'extra-bytes': 'Extra bytes',
  'truncated-file': 'Cut short',
  'damaged-file': 'Damaged',
  'embedded-file': 'Embedded file',
  'encrypted-archive': 'Encrypted',
  'wrong-extension': 'Wrong extension',
};

export function summaryOf({ size, typeName, encoding, bom, lineEnds, findings }: Checked): FileSummary {
  return {
    size,
    type: size === 0 ? 'Empty' : typeName,
    encoding: encoding && size > 0 ? `${labelOf(encoding)}${bom ? ' with BOM' : ''}` : '',
    lineEnds: Object.entries(lineEnds)
      .flatMap(([kind, count]) => (count > 0 ? kind.toUpperCase() : []))
      .join(' + '),
    findings: findings
      // The encoding tells of a leading BOM.
      .filter(({ kind, offset }) => kind !== 'bom' || offset > 0)
      .map(({ kind, message, fault }) => ({ label: labelFor(kind, fault), message, fault }))
      .sort((a, b) => Number(b.fault) - Number(a.fault)),
  };
}

function labelFor(kind: FindingKind, fault: boolean): string {
  if (kind === 'mojibake' && !fault) return 'May be garbled';
  return LABELS[kind === 'wrapped' && fault ? 'damaged-file' : kind];
}
