import type { Column } from "../../api/sheets.ts";
import type { CountryLayer } from "../../api/views/map.ts";
import { requireColumn } from "../columns.ts";

export const measureLabels = {
  sum: "Sum",
  mean: "Mean",
  median: "Median",
  min: "Lowest",
  max: "Highest",
  distinct: "Different values",
} satisfies Record<NonNullable<CountryLayer["measure"]>["of"], string>;

/** Names and formats what a country is coloured by. */
export function measureColumn({ measure }: CountryLayer, columns: readonly Column[]): Column {
  const counted = { id: "_value", type: "integer", format: { grouping: true } } as const;
  if (!measure) return { ...counted, name: "Rows" };
  const column = requireColumn(columns, measure.column);
  const name = `${measureLabels[measure.of]} of ${column.name}`;
  return measure.of === "distinct" ? { ...counted, name } : { ...column, id: "_value", name };
}
