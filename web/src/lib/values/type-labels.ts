import type { ColumnType } from "#shared/values/cell.ts";

export const typeLabels: Record<ColumnType, string> = {
  text: "Text",
  integer: "Whole number",
  number: "Number",
  boolean: "Yes or no",
  date: "Date",
  datetime: "Date and time",
  geometry: "Shape",
};
