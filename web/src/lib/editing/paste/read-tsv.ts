/** The text of a quoted field that starts at `start`, and where the field ends. */
function quotedField(text: string, start: number): { value: string; end: number } | undefined {
  let close = text.indexOf('"', start + 1);
  while (close >= 0 && text[close + 1] === '"') close = text.indexOf('"', close + 2);
  if (close < 0 || !"\t\n".includes(text[close + 1] ?? "\n")) return undefined;

  // Excel quotes only what needs it, so in `"Tiny"` the quotes are the text's own.
  const inner = text.slice(start + 1, close);
  return /[\t\n"]/.test(inner) ? { value: inner.replaceAll('""', '"'), end: close + 1 } : undefined;
}

/** A grid copies `=1+1` as `'=1+1`, so that no spreadsheet runs it. */
const unguarded = (text: string): string => (/^'+[=+\-@]/.test(text) ? text.slice(1) : text);

/** Cells as spreadsheets copy them: tabs between them, and quotes around one with a line break. */
export function readTsv(copied: string): string[][] {
  const text = copied.replace(/\r\n?/g, "\n").replace(/\n$/, "");
  const separator = /[\t\n]|$/g;
  const rows: string[][] = [[]];
  for (let start = 0; start <= text.length;) {
    const quoted = text[start] === '"' ? quotedField(text, start) : undefined;
    separator.lastIndex = start;
    const end = quoted?.end ?? separator.exec(text)!.index;
    rows.at(-1)!.push(unguarded(quoted?.value ?? text.slice(start, end)));
    if (text[end] === "\n") rows.push([]);
    start = end + 1;
  }
  return rows;
}
