import type { Column } from "../../api/sheets.ts";
import { cellFormatter } from "../../values/format-cell.ts";
import { keyFormatter } from "../formats.ts";
import type { Table, Tip } from "../picture.ts";
import type { Dot, PointsModel } from "./model.ts";

/** Gives a dot its label, or else the number of its row. */
export function namerOf({ columns: { label }, locale }: PointsModel): (dot: Dot) => string {
  const format = label && cellFormatter(label, { locale });
  return ({ row }) => (label && format!(row[label.id])) || `Row ${row._id}`;
}

function shownColumns({ columns }: PointsModel, ys: Column[]): Column[] {
  return [...new Set([columns.x, ...ys, columns.radius, columns.color])].filter(
    (column) => column !== undefined,
  );
}

export const tipOf = (model: PointsModel, dot: Dot): Tip => ({
  heading: namerOf(model)(dot),
  lines: shownColumns(model, [dot.series.y]).map((column) => ({
    name: column === dot.series.y ? dot.series.name : column.name,
    value: keyFormatter(column)(dot.row[column.id]),
  })),
});

/** A line for each row, with the Y of every series that shows it. */
export function tableOf(model: PointsModel): Table {
  const rows = new Map<number, Dot>();
  for (const dot of model.dots) {
    rows.set(dot.row._id, { ...dot, row: { ...rows.get(dot.row._id)?.row, ...dot.row } });
  }
  const ys = model.series.map(({ y }) => y);
  const columns = shownColumns(model, ys);
  const formats = columns.map((column) => cellFormatter(column, { timeZone: "UTC" }));
  const nameOf = namerOf(model);
  return {
    headings: [model.columns.label?.name ?? "Row", ...columns.map(({ name }) => name)],
    rows: [...rows.values()].map((dot) => [
      nameOf(dot),
      ...columns.map(({ id }, index) => formats[index]!(dot.row[id])),
    ]),
  };
}
