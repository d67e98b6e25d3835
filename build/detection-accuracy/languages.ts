import type { EncodingName } from '../../app/encodings/catalogue';

export interface Language {
  tag: string;
  /** Where its place names come from, if it is written in Latin letters. */
  country?: string;
  /** Its name in video.js, where that differs; null where it has none. */
  player?: string | null;
  /** The encodings it was kept in. The first is drawn as often as the others together. */
  pages: readonly EncodingName[];
}

const WESTERN = ['windows-1252', 'iso-8859-15', 'cp850', 'cp437', 'mac-roman'] as const;
const CENTRAL = ['windows-1250', 'iso-8859-2', 'cp852'] as const;
const BALTIC = ['windows-1257', 'iso-8859-13', 'iso-8859-4', 'cp775'] as const;

export const LANGUAGES: readonly Language[] = [
  { tag: 'en', country: 'US', pages: WESTERN },
  { tag: 'de', country: 'DE', pages: WESTERN },
  { tag: 'fr', country: 'FR', pages: WESTERN },
  { tag: 'es', country: 'ES', pages: WESTERN },
  { tag: 'it', country: 'IT', pages: WESTERN },
  { tag: 'pt', country: 'BR', player: 'pt-BR', pages: WESTERN },
  { tag: 'sv', country: 'SE', pages: WESTERN },
  { tag: 'da', country: 'DK', pages: WESTERN },
  { tag: 'fi', country: 'FI', pages: WESTERN },
  { tag: 'pl', country: 'PL', pages: CENTRAL },
  { tag: 'cs', country: 'CZ', pages: CENTRAL },
  { tag: 'hu', country: 'HU', pages: CENTRAL },
  { tag: 'hr', country: 'HR', pages: CENTRAL },
  { tag: 'ro', country: 'RO', pages: [...CENTRAL, 'iso-8859-16'] },
  { tag: 'lv', country: 'LV', pages: BALTIC },
  { tag: 'et', country: 'EE', pages: BALTIC },
  { tag: 'tr', country: 'TR', pages: ['windows-1254', 'iso-8859-9', 'cp857'] },
  { tag: 'vi', country: 'VN', pages: ['windows-1258', 'viscii'] },
  { tag: 'ru', pages: ['windows-1251', 'koi8-r', 'cp866', 'iso-8859-5', 'mac-cyrillic'] },
  { tag: 'uk', pages: ['windows-1251', 'koi8-u'] },
  { tag: 'bg', pages: ['windows-1251', 'iso-8859-5'] },
  { tag: 'el', pages: ['windows-1253', 'iso-8859-7', 'cp737'] },
  { tag: 'he', pages: ['windows-1255', 'iso-8859-8', 'cp862'] },
  { tag: 'ar', pages: ['windows-1256', 'iso-8859-6', 'cp720'] },
  { tag: 'th', pages: ['windows-874'] },
  { tag: 'ja', pages: ['shift_jis', 'euc-jp'] },
  { tag: 'zh', player: 'zh-CN', pages: ['gbk'] },
  { tag: 'zh-Hant', player: 'zh-TW', pages: ['big5'] },
  { tag: 'ko', pages: ['euc-kr', 'johab'] },
];

/** Encodings that Hexplain lacks, by iconv-lite's names. */
export const UNKNOWN_PAGES = [
  { tag: 'hy', player: null, encoding: 'armscii8' },
  { tag: 'ka', player: null, encoding: 'georgianps' },
  { tag: 'vi', country: 'VN', encoding: 'tcvn' },
] as const;
