/** `+33%`, `-71%`, `×12`; empty where there is no change, or nothing to compare with. */
export function describeChange(before: number, after: number): string {
  if (before === 0 || before === after) return '';
  if (after >= 10 * before) return `×${Math.round(after / before)}`;
  const percent = Math.abs((100 * (after - before)) / before);
  const rounded =
    percent < 1 ? '<1' : Math.min(Math.round(percent), after < before && after > 0 ? 99 : Infinity);
  return `${after > before ? '+' : '-'}${rounded}%`;
}
