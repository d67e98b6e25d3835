/** `text` would take the place of `start` to `end` in a line. */
export interface Change {
  start: number;
  end: number;
  text: string;
}

/** Gives the changes to one line, in order. A finding lists them, and its step makes them. */
export type ChangeFinder = (line: string) => Change[];

export function changesBy(pattern: RegExp, replace: (found: string) => string): ChangeFinder {
  return (line) =>
    Array.from(line.matchAll(pattern), ({ 0: found, index }) => ({
      start: index,
      end: index + found.length,
      text: replace(found),
    })).filter(({ start, end, text }) => text !== line.slice(start, end));
}

/** The text from `start` to `end`, with changes that lie inside it. */
export function applyChanges(text: string, changes: readonly Change[], start = 0, end = text.length): string {
  let result = '';
  for (const change of changes) {
    result += text.slice(start, change.start) + change.text;
    start = change.end;
  }
  return result + text.slice(start, end);
}
