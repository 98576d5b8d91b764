import { odataQuerySchema } from "#shared/api/odata.ts";
import { Problem } from "#shared/problem.ts";
import { quote } from "#shared/wording.ts";
import type { Frame } from "../queries/frame.ts";
import { parseSort, type SortColumn } from "../queries/ordering.ts";
import { parseSelect } from "../queries/paging.ts";
import type { ColumnState, SheetState } from "../workbooks/state.ts";

const KNOWN = Object.keys(odataQuerySchema.shape);

const unsupported = (detail: string) => new Problem(400, "unsupported-option", detail);

/** An option that was passed over would give other rows than the caller believes. */
export function checkOptions(given: URLSearchParams, format: "json" | "xml"): void {
  for (const name of given.keys()) {
    const intended = KNOWN.find((known) => known === `$${name.replace(/^\$/, "").toLowerCase()}`);
    if (intended && intended !== name) throw unsupported(`Write ${quote(name)} as ${intended}.`);
    if (!intended && /^[$@]/.test(name)) {
      throw unsupported(`${quote(name)} is not supported. The options are ${KNOWN.join(", ")}.`);
    }
    if (intended && given.getAll(name).length > 1) throw unsupported(`Give ${name} only once.`);
  }
  const wanted = given.get("$format")?.split(";")[0]!.trim().toLowerCase();
  if (wanted && wanted !== format && wanted !== `application/${format}`) {
    const detail = `This answer has only the format ${format}. Leave out $format.`;
    throw new Problem(406, "unsupported-option", detail);
  }
}

export function parseOrderBy(frame: Frame, orderBy = ""): SortColumn[] {
  const terms = orderBy.split(",").flatMap((term) => {
    if (!term.trim()) return [];
    const [, column, direction] = /^\s*([^\s+-]\S*)(?:\s+(asc|desc))?\s*$/i.exec(term) ?? [];
    if (column) return direction?.toLowerCase() === "desc" ? `-${column}` : column;
    const detail = `$orderby: ${quote(term.trim())} is not a column's id with asc or desc.`;
    throw new Problem(400, "invalid-parameter", detail);
  });
  // Every order ends with `_id` anyway, and without a sort the next links can hold their place.
  return parseSort(frame, terms.join() === "_id" ? "" : terms.join());
}

export function parseProperties(sheet: SheetState, select?: string): readonly ColumnState[] {
  const hasStar = select?.split(",").some((item) => item.trim() === "*");
  return parseSelect(sheet, hasStar ? undefined : select);
}

/** A path's last part: `orders` is a sheet, and `orders(7)` and `orders(_id=7)` are one row. */
export function parseResource(resource: string): { sheet: string; key: string | undefined } {
  const [, sheet = resource, key] = /^([^(]+)\((?:_id=)?(.*)\)$/.exec(resource) ?? [];
  return { sheet, key: key === "" ? undefined : key };
}
