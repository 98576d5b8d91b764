import type { Sheet } from "#shared/api/sheets.ts";
import type { ChartDefinition, ChartTypeName } from "#shared/api/views/chart.ts";
import { isNumberType } from "#shared/values/scalars.ts";
import {
  likelySeries,
  nameColumnOf,
  quantitiesOf,
  seriesFor,
  timeColumnOf,
} from "../column-roles.ts";

const familyOf = (type: ChartTypeName = "column") =>
  type === "histogram" ? type : type === "scatter" || type === "bubble" ? "points" : "groups";

function asPoints(from: ChartDefinition, type: ChartTypeName, sheet: Sheet): ChartDefinition {
  const ids = quantitiesOf(sheet).map(({ id }) => id);
  const other = (...taken: unknown[]) => ids.find((id) => !taken.includes(id));
  let kept = from;
  if (familyOf(from.type) !== "points") {
    const y = ids.find((id) => id === from.series?.[0]?.column) ?? ids[0];
    const x = other(y) ?? timeColumnOf(sheet)?.id ?? from.x;
    const label = nameColumnOf(sheet)?.id;
    const { filter, title, splitBy: color } = from;
    kept = { sheet: sheet.id, filter, title, x, series: [{ column: y }], color };
    if (type === "bubble") kept.label = label;
  }
  const { radius, sizeScale, ...scatter } = kept;
  if (type === "scatter") return { ...scatter, type };
  const likely = other(kept.x, kept.series?.[0]?.column) ?? ids[0];
  return { ...scatter, type, radius: radius ?? likely, sizeScale: sizeScale ?? { type: "linear" } };
}

/** The chart in another type, with what still makes sense there and a guess at what it lacks. */
export function changeType(
  from: ChartDefinition,
  type: ChartTypeName,
  sheet: Sheet,
): ChartDefinition {
  const family = familyOf(type);
  if (family === "points") return asPoints(from, type, sheet);
  if (family === familyOf(from.type)) return { ...from, type };

  const typeOf = (id?: string) => sheet.columns.find((column) => column.id === id)?.type ?? "text";
  const splitBy = from.splitBy ?? (typeOf(from.color) === "text" ? from.color : undefined);
  const start = { sheet: sheet.id, filter: from.filter, title: from.title, type, splitBy };
  const measured = from.type === "histogram" ? from.x : from.series?.[0]?.column;
  const quantities = quantitiesOf(sheet);
  const quantity = quantities.find(({ id }) => id === measured);
  const time = timeColumnOf(sheet);
  if (family === "histogram") return { ...start, x: (quantity ?? quantities[0] ?? time)?.id };

  const isGroupable = !isNumberType(typeOf(from.x));
  const x = (isGroupable ? from.x : undefined) ?? (time ?? nameColumnOf(sheet))?.id ?? from.x;
  return { ...start, x, series: quantity ? [seriesFor(quantity)] : likelySeries(sheet) };
}
