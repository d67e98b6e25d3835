import { ENCODINGS, type EncodingName } from '../encodings/catalogue';
import { formatChain, formatMistake, type Chain, type Mistake } from './chain';

/** A mistake to look for. `cost` ranks it among the others, in bits: the rarer, the higher. */
export interface Suspect extends Mistake {
  cost: number;
}

type Tiers = readonly [cost: number, encodings: readonly EncodingName[]][];

/** What programs assume when they are not told: the default of an operating system or a console. */
const READ_AS: Tiers = [
  [0, ['windows-1252']],
  [1, ['iso-8859-1']],
  [2, ['windows-1251', 'gbk']],
  [3, ['cp850', 'cp437', 'windows-1250', 'shift_jis', 'cp866', 'koi8-r']],
  [4, ['mac-roman', 'big5', 'euc-kr']],
  [5, ['iso-8859-15', 'iso-8859-2', 'cp852', 'euc-jp', 'windows-1253', 'windows-1254']],
  [6, ['windows-1255', 'windows-1256', 'windows-1257', 'windows-874']],
];

/** UTF-8 is so easy to recognise that it is worth looking for behind any page. */
const UTF8_ALSO_READ_AS: readonly EncodingName[] = [
  ...(['windows-1258', 'iso-8859-4', 'iso-8859-5', 'iso-8859-7', 'iso-8859-9', 'iso-8859-13'] as const),
  ...([
    'iso-8859-3',
    'iso-8859-10',
    'iso-8859-14',
    'iso-8859-16',
    'koi8-u',
    'mac-cyrillic',
    'mac-latin2',
  ] as const),
  ...(['cp720', 'cp737', 'cp775', 'cp855', 'cp857', 'cp858', 'cp860', 'cp861', 'cp862', 'cp863'] as const),
  ...(['cp865', 'cp869', 'mac-greek', 'mac-turkish', 'mac-iceland', 'hp-roman8', 'gb18030'] as const),
];

const WRITTEN_IN: Tiers = [
  [0, ['windows-1252', 'windows-1251', 'windows-1250']],
  [1, ['windows-1254', 'shift_jis', 'gbk']],
  [2, ['windows-1253', 'windows-1255', 'windows-1256', 'windows-874', 'euc-kr', 'big5', 'euc-jp']],
  [2, ['koi8-r', 'cp866', 'cp850', 'windows-1257']],
  [4, ['iso-8859-2', 'cp852', 'mac-roman', 'cp437']],
  [6, ['iso-8859-5', 'iso-8859-7', 'koi8-u', 'cp857', 'mac-cyrillic']],
  [9, ['iso-8859-6', 'cp737', 'cp775', 'cp862', 'windows-1258']],
];

const COST = {
  /** Sound text is hardly ever valid UTF-8 by chance... */
  utf8: 4,
  /** ...though a short run of ideographs can be. */
  utf8AsMultiByte: 12,
  rarePage: 8,
  controls: 5,
  /** Nearly any text can be read as some other page. */
  legacy: 10,
  /** Greek on a Czech machine: neither the language of the place nor the Western default. */
  unrelatedPages: 6,
  /** Any text at all can be taken for bytes read as UTF-16. */
  readAsUtf16: 24,
  /** More than the judge charges for one stray NUL. */
  utf16AsBytes: 28,
  /** Damage comes in runs of lines, so the same mistake again is likelier than none. */
  familiar: -2,
};

/** This changes nothing but C1 controls, which nobody means to write. */
const CONTROLS_FOR_PUNCTUATION: Mistake = { written: 'windows-1252', read: 'iso-8859-1' };

export function mendsOnlyControls(chain: Chain): boolean {
  return formatChain(chain) === formatMistake(CONTROLS_FOR_PUNCTUATION);
}

const costsOf = (tiers: Tiers): [EncodingName, number][] =>
  tiers.flatMap(([cost, names]) => names.map((name): [EncodingName, number] => [name, cost]));

function utf8Suspect(read: EncodingName, cost: number): Suspect {
  const base = ENCODINGS[read].family === 'multi-byte' ? COST.utf8AsMultiByte : COST.utf8;
  return { written: 'utf-8', read, cost: base + cost };
}

function legacySuspects(read: EncodingName, readCost: number): Suspect[] {
  const isWestern = (name: EncodingName): boolean => name === 'windows-1252' || name === 'iso-8859-1';
  const isEastAsian = (name: EncodingName): boolean => ENCODINGS[name].family === 'multi-byte';
  return costsOf(WRITTEN_IN)
    .filter(([written]) => written !== read && !(isWestern(written) && isWestern(read)))
    .map(([written, cost]) => {
      const related =
        isWestern(read) ||
        isWestern(written) ||
        (ENCODINGS[written].group === ENCODINGS[read].group &&
          ENCODINGS[read].group !== 'Western European') ||
        (isEastAsian(written) && isEastAsian(read));
      return { written, read, cost: COST.legacy + readCost + cost + (related ? 0 : COST.unrelatedPages) };
    });
}

function utf16Suspects(wide: EncodingName, other: EncodingName): Suspect[] {
  const pages = [
    'windows-1252',
    'iso-8859-1',
    'utf-8',
    'windows-1251',
    'windows-1250',
    'cp437',
    'cp850',
  ] as const;
  return [
    { written: other, read: wide, cost: COST.readAsUtf16 },
    { written: 'utf-8', read: wide, cost: COST.readAsUtf16 },
    { written: 'windows-1252', read: wide, cost: COST.readAsUtf16 + 2 },
    { written: 'windows-1251', read: wide, cost: COST.readAsUtf16 + 6 },
    ...pages.map((read, rank) => ({ written: wide, read, cost: COST.utf16AsBytes + rank })),
  ];
}

/** Cheapest first, so that of two mistakes with the same result the likelier is named. */
export const USUAL_SUSPECTS: readonly Suspect[] = [
  ...costsOf(READ_AS).flatMap(([read, cost]) => [utf8Suspect(read, cost), ...legacySuspects(read, cost)]),
  { ...CONTROLS_FOR_PUNCTUATION, cost: COST.controls },
  ...UTF8_ALSO_READ_AS.map((read) => utf8Suspect(read, COST.rarePage)),
  ...utf16Suspects('utf-16le', 'utf-16be'),
  ...utf16Suspects('utf-16be', 'utf-16le'),
].sort((a, b) => a.cost - b.cost);

const BY_NAME = new Map(USUAL_SUSPECTS.map((suspect) => [formatMistake(suspect), suspect]));

/** A mistake that the user names need not be one that we look for. */
export function suspectFor(mistake: Mistake): Suspect {
  return BY_NAME.get(formatMistake(mistake)) ?? { ...mistake, cost: COST.legacy };
}

/** A mistake that the text nearby is known to have. Alone, a line with one odd letter would prove too little. */
export function familiarSuspect(mistake: Mistake): Suspect {
  return { ...mistake, cost: COST.familiar };
}
