import type { RowQuery } from "#client/index.ts";
import type { FlagValues } from "./command.ts";

export const selectionFlags = {
  filter: { value: "FILTER", help: `OData syntax, such as "kind eq 'beta' and price gt 100"` },
  search: { short: "q", value: "WORDS", help: "Words that must all occur in a row" },
  bbox: { value: "W,S,E,N", help: "Only the rows that meet this box" },
  sort: { value: "COLUMNS", help: "Such as -price,name, where - is descending" },
  select: { value: "COLUMNS", help: "Only these columns" },
} as const;

export function queryOf(flags: FlagValues<typeof selectionFlags>): RowQuery {
  const { filter, search: q, bbox, sort, select } = flags;
  return { filter, q, bbox, sort, select };
}
