import * as Plot from "@observablehq/plot";
import { clamp } from "../../values/clamp.ts";
import { extentOf } from "../axes.ts";
import { frameOf } from "../frame.ts";
import { allPicks, comparable, pickKeys, pickTest } from "../picking.ts";
import type { Box, Drawing, Range, Size, Target, Tip } from "../picture.ts";
import { MUTED } from "../theme.ts";
import { groupAxis, placesOf, valueAxis } from "./layout.ts";
import type { GroupedModel } from "./model.ts";
import { isSlotPicked, selectSlots, type Slot } from "./slots.ts";
import { spansOf, type Trace } from "./traces.ts";

/** The least that a sideways slot takes. More of them than fit are scrolled to. */
const ROW_PIXELS = 16;
const HEADING_PIXELS = 42;

function tipOf({ slots, traces, isStacked, measures }: GroupedModel, index: number): Tip {
  const found = traces.filter(({ values }) => values[index] !== null);
  const lines: Tip["lines"] = (traces.length > 1 && found.length > 0 ? found : traces).map(
    ({ name, color, values, format, isCount }) => {
      const value = values[index] ?? (isCount ? 0 : undefined);
      return { name, color, value: value === undefined ? "None" : format(value) };
    },
  );
  if (isStacked && found.length > 1 && measures.length === 1 && measures[0]!.isAdditive) {
    const total = found.reduce((sum, { values }) => sum + values[index]!, 0);
    lines.push({ name: "Total", value: found[0]!.format(total) });
  }
  return { heading: slots[index]!.label, lines };
}

/** Each slot's stretch of pixels: its own for bars, and halfway to its neighbours for lines. */
function stretchesOf(middles: number[], bounds: Range): Range[] {
  return middles.map((middle, index) => [
    index === 0 ? bounds[0] : (middles[index - 1]! + middle) / 2,
    index === middles.length - 1 ? bounds[1] : (middle + middles[index + 1]!) / 2,
  ]);
}

export function drawGrouped(model: GroupedModel, size: Size, picked?: string): Drawing {
  const { style, slots, traces, isStacked, x: column, split, by } = model;
  const { isSideways = false } = style;
  const isBars = style.shape === "bars";
  const isLog = model.definition.yAxis?.scale === "log";
  const spans = spansOf(traces, { isStacked, isLog, fillsGaps: !isBars });
  const places = placesOf(model);
  const values = valueAxis(
    model,
    spans.flat().flatMap((span) => span?.[1] ?? []),
  );
  const groups = groupAxis(model, places);

  const rowPixels = Math.max(ROW_PIXELS, isStacked ? 0 : 5 * traces.length);
  const listHeight = HEADING_PIXELS + slots.length * rowPixels;
  const frame = frameOf(
    isSideways
      ? {
          ...size,
          height: Math.max(size.height, listHeight),
          x: values.axis,
          y: groups,
          isXOnTop: true,
        }
      : { ...size, x: groups, y: values.axis, inset: isBars ? 0 : 3 },
  );
  const { area } = frame;
  const [along, across] = isSideways ? (["y", "x"] as const) : (["x", "y"] as const);
  const middles = places.map(({ at }) => frame[along].toPixel(at));
  const stretches = isBars
    ? places.map((place) => place.along.map((end) => frame[along].toPixel(end)) as Range)
    : stretchesOf(middles, area[along]);

  const parts = isBars && isStacked ? split : undefined;
  const test = pickTest(picked, parts ? [column.id, parts.id] : [column.id]);
  const isPicked = (slot: Slot, { key }: Trace) =>
    test !== undefined && isSlotPicked(slot, column, test, parts && comparable(key, parts));
  const select = (chosen: typeof slots) => selectSlots(chosen, column, by);
  const targets = slots.map((slot, index): Target => {
    const ends = spans.flatMap((trace) => trace[index]?.[1] ?? []);
    const top = ends.length > 0 ? frame[across].toPixel(extentOf(ends)[1]) : area[across][1];
    const point = { [along]: middles[index]!, [across]: clamp(top, ...area[across]) };
    return {
      ...(point as Pick<Target, "x" | "y">),
      box: { ...area, [along]: stretches[index]! },
      isPicked: traces.some((trace) => isPicked(slot, trace)),
      tip: () => tipOf(model, index),
      pick(series = -1) {
        const { pick } = select([slot]);
        const key = spans[series]?.[index] && traces[series]!.key;
        return parts && key !== undefined ? allPicks([pick, pickKeys(parts, [key])]) : pick;
      },
      seriesAt(place) {
        const value = frame[across].toValue(place[across]);
        return spans.findIndex((trace) => {
          const [from, to] = extentOf(trace[index] ?? []);
          return value >= from && value <= to;
        });
      },
    };
  });

  const layers = traces.map(({ color }, trace) => ({
    color,
    pieces: spans[trace]!.flatMap((span, index) => {
      if (!span) return [];
      const isDimmed = test !== undefined && !isPicked(slots[index]!, traces[trace]!);
      return { ...places[index]!, across: [span[0] || values.base, span[1]] as Range, isDimmed };
    }),
  }));
  const slotPixels = (area[along][1] - area[along][0]) / slots.length;
  const baseline = (isSideways ? Plot.ruleX : Plot.ruleY)([0], { stroke: MUTED, clip: true });
  const plot = frame.plotOf([
    isLog || style.floats ? null : baseline,
    ...style.marks({ layers, isStacked, slotPixels }),
  ]);

  const meets = ([from, to]: Range, [start, end]: Range) => from < end && to > start;
  return {
    plot,
    area,
    directions: [along],
    marker: isBars ? "band" : "crosshair",
    targets,
    targetAt: (point) =>
      stretches.findIndex(([from, to]) => point[along] >= from && point[along] <= to),
    select(box: Partial<Box>) {
      const chosen = slots.filter((_, index) =>
        meets(box[along] ?? area[along], stretches[index]!),
      );
      return chosen.length > 0 ? select(chosen) : undefined;
    },
  };
}
