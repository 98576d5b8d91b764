import type { Filter } from "./filter.ts";
import { tokenise, type Token } from "./tokens.ts";

/** The ids of the columns of its own sheet that a filter tests, in order, with repeats. */
export function columnsOf(filter: Filter): string[] {
  if ("operands" in filter) return filter.operands.flatMap(columnsOf);
  if ("operand" in filter) return columnsOf(filter.operand);
  if (filter.kind === "search") return [];
  return "other" in filter ? [filter.column, filter.other] : [filter.column];
}

/** The words that may name a column of the filter's own sheet, which most of related() does not. */
function ownWords(source: string): Token[] {
  const words: Token[] = [];
  const tokens = tokenise(source);
  let foreignDepth = 0;
  for (const [index, token] of tokens.entries()) {
    if (foreignDepth > 0) {
      if (token.text === "(") foreignDepth++;
      if (token.text === ")") foreignDepth--;
    } else if (token.kind === "word") {
      words.push(token);
      const before = tokens.slice(Math.max(index - 2, 0), index).map(({ text }) => text);
      if (before.join("").toLowerCase() === "related(") foreignDepth = 1;
    }
  }
  return words;
}

/** The filter's text with one column in the place of another. Quoted text stays as it is. */
export function replaceColumn(source: string, from: string, to: string): string {
  return ownWords(source)
    .filter(({ text }) => text === from)
    .reduceRight(
      (text, { position }) =>
        text.slice(0, position - 1) + to + text.slice(position - 1 + from.length),
      source,
    );
}
