import type { MissingPart } from "#shared/api/views.ts";
import { columnsOf } from "#shared/filters/columns.ts";
import { parseFilter } from "#shared/filters/parse.ts";
import { allOf } from "#shared/filters/write.ts";
import { rewritten } from "#shared/views/repair.ts";
import { readClauses } from "../filters/clauses.ts";

export const canDrop = ({ role }: MissingPart): boolean => role === "sort" || role === "filter";

const sortWithout = (sort: string, id: string) =>
  sort
    .split(",")
    .filter((term) => term.trim().replace(/^-/, "") !== id)
    .join(",");

const filterWithout = (filter: string, id: string) =>
  allOf(
    ...readClauses(filter, [])
      .map(({ text }) => text)
      .filter((text) => !columnsOf(parseFilter(text)).includes(id)),
  );

/** A copy of the definition without the sort terms, or the filter's clauses, that name a column. */
export function dropMissing<Definition>(definition: Definition, missing: MissingPart): Definition {
  const without = missing.role === "sort" ? sortWithout : filterWithout;
  return rewritten(definition, missing, (text) => without(text, missing.id) || undefined);
}
