import type { Filter } from "./filter.ts";
import { tokenise } from "./tokens.ts";

/** The ids of the columns that a filter tests, in order, with repeats. */
export function columnsOf(filter: Filter): string[] {
  if ("operands" in filter) return filter.operands.flatMap(columnsOf);
  if ("operand" in filter) return columnsOf(filter.operand);
  return "other" in filter ? [filter.column, filter.other] : [filter.column];
}

/** The filter's text with one column in the place of another. Quoted text stays as it is. */
export function replaceColumn(source: string, from: string, to: string): string {
  return tokenise(source)
    .filter(({ kind, text }) => kind === "word" && text === from)
    .reduceRight(
      (text, { position }) =>
        text.slice(0, position - 1) + to + text.slice(position - 1 + from.length),
      source,
    );
}
