import type { Script } from '../../app/judge/character-traits';
import { characterOf, forEachWord } from '../../app/judge/characters';
import type { Sample } from './sources';

export type Counts = Map<string, number>;

export interface Language {
  name: string;
  script: Script;
  /** In bits. */
  prior: number;
  /** Lower-case words, each with its weight. */
  words: Counts;
}

/** The languages that code pages were made for, and so those of most text that goes wrong. */
const CODE_PAGE_LANGUAGES = new Set(
  `ar be bg ca cs da de el es et fa fi fr he hr hu is it ja ko lt lv mk nl no pl pt ro ru sk sl sq sr sv th tr uk vi
   zh`.split(/\s+/),
);
const PRIOR = { english: 1, codePageLanguage: 4, pool: 6, other: 9 };

/** A language in one of these scripts needs this many distinct words for a model; the rest only join a pool. */
const MIN_WORDS: Partial<Record<Script, number>> = { latin: 750, cyrillic: 700, arabic: 700 };
const MIN_WORDS_IN_OTHER_SCRIPTS = 250;

export function add(counts: Counts, key: string, amount: number): void {
  counts.set(key, (counts.get(key) ?? 0) + amount);
}

/** The languages with enough text, and for each widely shared script a pool that stands for all the others. */
export function languagesOf(samples: readonly Sample[]): Language[] {
  const languages = new Map<string, Language>();
  for (const { tag, text } of samples) {
    const { script, words } = wordsOf(text);
    const code = tag.replace(/^n[bn]\b/, 'no').split('-')[0]!;
    const name = `${code}-${/^zh-(hant|tw)/i.test(tag) ? 'traditional' : script}`;
    if (code === 'und') continue;
    if (!languages.has(name)) languages.set(name, { name, script, prior: priorOf(code), words: new Map() });
    // The root keeps a source's pet words from drowning the rest.
    for (const [word, count] of words) add(languages.get(name)!.words, word, Math.sqrt(count));
  }
  const all = [...languages.values()];
  const pools = Object.keys(MIN_WORDS).map((script) => poolOf(all, script as Script));
  return [...all, ...pools].filter(
    ({ script, words }) => words.size >= (MIN_WORDS[script] ?? MIN_WORDS_IN_OTHER_SCRIPTS),
  );
}

function priorOf(code: string): number {
  if (code === 'en') return PRIOR.english;
  return CODE_PAGE_LANGUAGES.has(code) ? PRIOR.codePageLanguage : PRIOR.other;
}

/** The words in the text's main script. The others are product names and untranslated leftovers. */
function wordsOf(text: string): { script: Script; words: Counts } {
  const byScript = new Map<Script, Counts>();
  const letters: Counts = new Map();
  forEachWord(text.normalize('NFC'), (word) => {
    // Two capitals are a country code or an abbreviation.
    if (/^[A-Z]{2,}$/.test(word)) return;
    const characters = Array.from(word, (letter) => characterOf(letter.charCodeAt(0)));
    const { script } = characters[0]!;
    if (!byScript.has(script)) byScript.set(script, new Map());
    add(byScript.get(script)!, String.fromCharCode(...characters.map(({ folded }) => folded)), 1);
    add(letters, script, script === 'latin' ? word.length : 3 * word.length);
  });
  const script = ([...letters].sort((a, b) => b[1] - a[1])[0]?.[0] ?? 'other') as Script;
  return { script, words: byScript.get(script) ?? new Map() };
}

/** Each language has about the same say, however much text there is in it. */
function poolOf(languages: readonly Language[], script: Script): Language {
  const wordsFromEach = 400;
  const words: Counts = new Map();
  for (const language of languages.filter((language) => language.script === script)) {
    const stride = Math.ceil(language.words.size / wordsFromEach);
    [...language.words.keys()].forEach((word, index) => index % stride === 0 && add(words, word, 1));
  }
  return { name: `any-${script}`, script, prior: PRIOR.pool, words };
}
