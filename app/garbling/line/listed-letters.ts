/** About one word in a thousand of this length has its letters in alphabetical order. */
const SURELY_A_LIST = 7;

/** Letters that are listed rather than spelled: `àáâãäå`, `àâçéèêë`, `ÅÄÖ åäö`. */
export function alphabetLetters(text: string): number {
  const runs = text.match(/(?:(?![\0-\x7f])\p{L})+/gu) ?? [];
  const inBothCases = (run: string, index: number): boolean =>
    run.length > 1 && run !== runs[index - 1] && run.toLowerCase() === runs[index - 1]?.toLowerCase();
  const listed = runs.filter((run, index) => isInAlphabeticalOrder(run) || inBothCases(run, index));
  return Math.max(consecutiveLetters(text), listed.join('').length);
}

function isInAlphabeticalOrder(run: string): boolean {
  if (run.length < SURELY_A_LIST || new Set(run).size < run.length) return false;
  const bases = Array.from(run, (letter) => letter.normalize('NFD')[0]!);
  return bases.join('') === bases.toSorted().join('');
}

/** Those that are the fifth or later in a run of rising code points. */
function consecutiveLetters(text: string): number {
  let count = 0;
  for (let index = 1, run = 1; index < text.length; index++) {
    const unit = text.charCodeAt(index);
    run = unit > 0x7f && unit === text.charCodeAt(index - 1) + 1 ? run + 1 : 1;
    if (run >= 5) count++;
  }
  return count;
}
