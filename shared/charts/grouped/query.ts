import type { SeriesQuery } from "../../api/charts.ts";
import type { Column } from "../../api/sheets.ts";
import type { ChartDefinition } from "../../api/views/chart.ts";
import { allOf } from "../../filters/write.ts";
import { isNumberType, isTimeType } from "../../values/scalars.ts";
import { rangeFilter } from "../picking.ts";
import { columnFor, Unfinished, type ChartQuestion } from "../request.ts";
import { measuresOf } from "./measures.ts";
import type { GroupedStyle } from "./style.ts";

function groupingOf(style: GroupedStyle, definition: ChartDefinition, x: Column) {
  const { xAxis, period, bins, limit, order } = definition;
  const scale = xAxis?.scale;
  const { intervals, categories } = style.limits;
  const query = (grouping: Partial<SeriesQuery>) => grouping;

  if (isTimeType(x.type)) return query({ by: period, limit: bins ?? intervals });
  const isNumber = isNumberType(x.type);
  if (!isNumber && style.isBinned) {
    throw new Unfinished(`A histogram needs numbers or dates, which ${x.name} does not hold.`);
  }
  if (!isNumber || (scale === "category" && !style.isBinned)) {
    const usual = x.type === "text" ? style.order : "key";
    return query({ by: "value", limit: limit ?? categories, order: order ?? usual });
  }
  // A bar on an axis of numbers needs a width, which only a bin has.
  const isBinned = style.isBinned ?? (style.shape === "bars" && scale !== undefined);
  const xScale = scale === "log" ? scale : undefined;
  return query({ by: isBinned ? "bin" : undefined, xScale, limit: bins ?? intervals });
}

export function seriesQueryOf(
  style: GroupedStyle,
  { sheet, definition, filter }: ChartQuestion,
): Partial<SeriesQuery> {
  const { zoom, splitBy } = definition;
  const x = columnFor(sheet, definition.x, "the groups");
  return {
    filter: allOf(filter, zoom?.x && rangeFilter(x, zoom.x, "lt")),
    x: x.id,
    ...groupingOf(style, definition, x),
    measure: measuresOf(definition, sheet)
      .map(({ term }) => term)
      .join(),
    split: splitBy,
  };
}
