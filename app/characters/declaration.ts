/** Where a document names its own encoding. `start` and `end` are those of the name. */
export interface Declaration {
  format: 'XML' | 'HTML';
  name: string;
  start: number;
  end: number;
}

/** Characters from the start within which a declaration counts. */
export const DECLARATION_REACH = 4096;

const IN_XML = /^\ufeff?\s*<\?xml\s[^>]*?\bencoding\s*=\s*["']([\w.:-]+)["']/d;
/** Comments and scripts are matched only to be passed over. */
const IN_HTML =
  /<!--[^]*?-->|<script[^]*?<\/script|<meta\s[^>]*?\bcharset\s*=\s*["']?([\w.:-]+)(?=["'\s/;>])/dgi;

export function declarationsIn(text: string): Declaration[] {
  const head = text.slice(0, DECLARATION_REACH);
  const isMarkup = /^\ufeff?\s*<(?!\?php|[%?]=)/.test(head);
  const meta = isMarkup ? [...head.matchAll(IN_HTML)].find((match) => match[1]) : undefined;
  return (
    [
      ['XML', IN_XML.exec(head)],
      ['HTML', meta],
    ] as const
  ).flatMap(([format, match]) => {
    const [start, end] = match?.indices?.[1] ?? [];
    return start === undefined ? [] : [{ format, name: match![1]!, start, end: end! }];
  });
}
