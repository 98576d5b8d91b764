import type { GridColumn } from "../columns/grid-columns.svelte.ts";
import type { GridModel } from "../grid-model.svelte.ts";

/** How a heading is read out. ARIA allows one sorted column, so the others say it in their name. */
export function headingAttributes({ query, props }: GridModel, { id, name, data }: GridColumn) {
  const rank = query.sortKeys.findIndex(({ column }) => column === id);
  const direction = query.sortKeys[rank]?.descending ? "descending" : "ascending";
  const parts = [
    name,
    data?.formula && "formula",
    props.filteredColumns?.includes(id) && "filtered",
    rank > 0 && `${direction}, sort key ${rank + 1}`,
  ];
  return {
    label: parts.filter(Boolean).join(", "),
    sort: rank === 0 ? direction : undefined,
  } as const;
}
