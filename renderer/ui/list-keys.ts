/** How many rows a key moves through a list, if it is one that does. */
export function rowsMovedBy(key: string, page: number): number | undefined {
  const steps = { ArrowDown: 1, ArrowUp: -1, PageDown: page, PageUp: -page, Home: -Infinity, End: Infinity };
  return steps[key as keyof typeof steps];
}
