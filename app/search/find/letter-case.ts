/** Letters with a form that changing case does not lead to. */
const FAMILIES = ['σςΣ', 'ßẞ', 'µμΜ', 'İi'];

/** The character in each case that it has as one code point, itself first. */
export function casesOf(character: string): string[] {
  const family = character === 'i' ? '' : (FAMILIES.find((forms) => forms.includes(character)) ?? '');
  const forms = [character, character.toLowerCase(), character.toUpperCase(), ...family];
  return [...new Set(forms)].filter((form) => [...form].length === 1);
}
