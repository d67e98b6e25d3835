import { charsetNamed, PartDecoder, unescapeBytes } from './charset';

/** A stretch of a header, and the text that takes its place. */
export interface Replacement {
  start: number;
  end: number;
  text: string;
}

interface Section {
  start: number;
  end: number;
  /** What stands before the name. */
  lead: string;
  name: string;
  number: number;
  isEncoded: boolean;
  value: string;
}

const PARAMETER = /(^|;\s*)([\w.-]+)(?:\*(\d+))?(\*?)=("(?:[^"\\]|\\.)*"|[^\s;]*)/g;
/** `utf-8'en'caf%C3%A9`: gives the charset and the value. */
export const TAGGED_VALUE = /^([\w.:-]*)'[\w-]*'([^]*)$/;
const BARE_VALUE = /^(?:utf-?8|iso-[\w-]+|windows-\d+)'[\w-]*'[\w.~%!#$&+^`|-]+(?=\s*$)/i;

/** The RFC 2231 parameters of a header field, in order. A parameter that stands alone gives only its value. */
export function decodeParameters(field: string, offset: number): Replacement[] {
  const bare = BARE_VALUE.exec(field)?.[0];
  if (bare)
    return [{ start: 0, end: bare.length, text: decodeValue([{ value: bare, isEncoded: true }], offset) }];

  const byName = new Map<string, Section[]>();
  for (const {
    0: whole,
    1: lead = '',
    2: name = '',
    3: number,
    4: star,
    5: raw = '',
    index,
  } of field.matchAll(PARAMETER)) {
    if (number === undefined && !star) continue;
    const value = /^".*"$/.test(raw) ? raw.slice(1, -1).replace(/\\(.)/g, '$1') : raw;
    const section = {
      start: index,
      end: index + whole.length,
      lead,
      name,
      number: Number(number ?? 0),
      isEncoded: !!star,
      value,
    };
    const key = name.toLowerCase();
    (byName.get(key) ?? byName.set(key, []).get(key)!).push(section);
  }

  const replacements = [...byName.values()].flatMap((sections) => {
    const [{ start, lead, name }] = sections as [Section];
    const value = decodeValue(
      sections.toSorted((a, b) => a.number - b.number),
      offset + start + lead.length,
    );
    const length = sections.reduce((sum, section) => sum + section.end - section.start, 0);
    const text =
      length === field.trimEnd().length ? value : `${lead}${name}="${value.replace(/["\\]/g, '\\$&')}"`;
    return sections.map(({ start, end }, index) => ({ start, end, text: index === 0 ? text : '' }));
  });
  return replacements.sort((a, b) => a.start - b.start);
}

/** Sections are joined before they are decoded, as a character may be split between two. */
function decodeValue(sections: Pick<Section, 'value' | 'isEncoded'>[], offset: number): string {
  const tagged = sections[0]!.isEncoded ? TAGGED_VALUE.exec(sections[0]!.value) : null;
  const bytes = sections.map(({ value, isEncoded }, index) =>
    isEncoded ? unescapeBytes(index === 0 && tagged ? tagged[2]! : value, '%') : value,
  );
  const decoder = new PartDecoder(charsetNamed(tagged?.[1] || 'utf-8', offset));
  return decoder.write(bytes.join(''), offset) + decoder.end();
}
