import { isTimeType } from "../../values/scalars.ts";
import { categoryAxis, extentOf, numberAxis, timeAxis, type Axis } from "../axes.ts";
import { titleOf } from "../formats.ts";
import type { Range } from "../picture.ts";
import type { GroupedModel } from "./model.ts";

interface Place {
  along: Range;
  at: number;
}

/** Where each slot lies on the axis. */
export function placesOf({ slots, isBanded, style, by, definition }: GroupedModel): Place[] {
  return slots.map(({ key, range }, index) => {
    if (isBanded) return { along: [index, index + 1], at: index + 0.5 };
    if (!range) return { along: [key as number, key as number], at: key as number };
    const [from, to] = range;
    // A line's point for March stands at the tick for March.
    if (style.shape === "lines" && by !== "bin") return { along: range, at: from };
    const isLog = by === "bin" && definition.xAxis?.scale === "log";
    return { along: range, at: isLog ? Math.sqrt(from * to) : (from + to) / 2 };
  });
}

export function groupAxis(model: GroupedModel, places: Place[]): Axis {
  const { definition, x, slots, style, locale } = model;
  const given = definition.xAxis?.title;
  const title = given ?? titleOf(x);
  if (model.isBanded) {
    const labels = slots.map(({ label }) => label);
    return { ...categoryAxis(title, labels), isPlain: given === undefined && x.type === "text" };
  }
  const extent = extentOf(places.flatMap(({ along, at }) => (style.shape === "bars" ? along : at)));
  if (isTimeType(x.type)) return timeAxis(title, x, extent, locale);
  const isLog = definition.xAxis?.scale === "log";
  return numberAxis({ title, column: x, extent, isLog, fixed: extent, hasGrid: false, locale });
}

/** The axis of the values, and where on it bars and areas start. */
export function valueAxis({ definition, measures, style, locale }: GroupedModel, ends: number[]) {
  const { scale, title, min, max } = definition.yAxis ?? {};
  const isLog = scale === "log";
  const [low, high] = ends.length > 0 ? extentOf(ends) : [1, 1];
  // Below the lowest value, so that it too has a bar.
  const base = isLog ? 10 ** (Math.ceil(Math.log10(low)) - 1) : 0;
  const extent = extentOf(style.floats ? [low, high] : [base, low, high]);

  const formats = new Set(measures.map(({ column }) => JSON.stringify(column.format)));
  const { column } = measures[0]!;
  const isWhole = measures.every((measure) => measure.column.type === "integer");
  const axis = numberAxis({
    title: title ?? (measures.length === 1 ? measures[0]!.name : ""),
    column: {
      ...column,
      type: isWhole ? "integer" : "number",
      format: formats.size === 1 ? column.format : { grouping: true },
    },
    extent,
    isLog,
    fixed: [min, max],
    locale,
  });
  return { axis, base: isLog ? Math.min(base, min && min > 0 ? min : base) : 0 };
}
