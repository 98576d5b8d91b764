import type { Column } from "../../api/sheets.ts";
import { isTimeType } from "../../values/scalars.ts";
import { DAY_MS } from "../../values/time.ts";
import { scalarFormatter } from "../../scales/labels.ts";
import { extentOf } from "../axes.ts";
import type { Frame, Ruler } from "../frame.ts";
import { allPicks, keyRunFilter, pickKeys, rangeFilter } from "../picking.ts";
import type { Box, Drawing, Pick, Range } from "../picture.ts";
import { roundedOut } from "../ticks.ts";
import type { PointsModel } from "./model.ts";

/** The values between two pixels, with no more digits than a pixel is worth. */
function valuesBetween(pixels: Range, ruler: Ruler, { type }: Column): Range {
  const range = extentOf(pixels.map((pixel) => ruler.toValue(pixel)));
  const worths = pixels.map((pixel) => Math.abs(ruler.toValue(pixel + 1) - ruler.toValue(pixel)));
  const step = 10 ** Math.floor(Math.log10(Math.min(...worths)));
  if (type === "date" || type === "integer") {
    const unit = type === "date" ? DAY_MS : 1;
    const within: Range = [Math.ceil(range[0] / unit) * unit, Math.floor(range[1] / unit) * unit];
    return within[0] <= within[1] ? within : roundedOut(range, unit);
  }
  return roundedOut(range, isTimeType(type) ? Math.max(step, 1) : step || Number.MIN_VALUE);
}

function pickRange(column: Column, range: Range): Pick {
  const [from, to] = range.map(scalarFormatter(column));
  return { filter: rangeFilter(column, range, "le"), label: `${column.name}: ${from!} – ${to!}` };
}

/** The rows with a point in a box, whether or not thinning has left it on show. */
export function selectBox(
  { columns, series, categories, zoom }: PointsModel,
  frame: Frame,
  box: Partial<Box>,
): ReturnType<Drawing["select"]> {
  const picks: Pick[] = [];
  const next = { ...zoom };
  if (box.x && categories) {
    const [from, to] = box.x.map((pixel) => frame.x.toValue(pixel)) as Range;
    next.keys = categories.filter((_, index) => from < index + 0.55 && to > index + 0.45);
    if (next.keys.length === 0) return undefined;
    picks.push({ ...pickKeys(columns.x, next.keys), filter: keyRunFilter(columns.x, next.keys) });
  } else if (box.x) {
    next.x = valuesBetween(box.x, frame.x, columns.x);
    picks.push(pickRange(columns.x, next.x));
  }
  if (box.y) {
    const widest =
      series.find(({ y }) => y.type === "number" || y.type === "datetime") ?? series[0]!;
    const range = (next.y = valuesBetween(box.y, frame.y, widest.y));
    const each = series.map(({ y }) => pickRange(y, range));
    picks.push({
      filter: each.map(({ filter }) => filter).join(" or "),
      label: each.map(({ label }) => label).join(" or "),
    });
  }
  return { pick: allPicks(picks), zoom: next };
}
