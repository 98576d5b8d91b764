import type { ChartDefinition } from "#shared/api/views/chart.ts";
import { extentOf } from "#shared/charts/axes.ts";
import type { Box, Drawing, Point, Range, Zoom } from "#shared/charts/picture.ts";

/** What is picked must be smaller than this share of the area to be worth zooming to. */
const MOST_SHARE = 0.7;

const lengthOf = ([from, to]: Range) => to - from;

function boxOf({ directions }: Drawing, rangeOf: (direction: "x" | "y") => Range): Partial<Box> {
  return Object.fromEntries(directions.map((direction) => [direction, rangeOf(direction)]));
}

/** To what is picked, or else to half the area, around a point or the middle. */
export function zoomedIn(drawing: Drawing, around?: Point): Zoom | undefined {
  const { area, targets, directions } = drawing;
  const picked = targets.filter(({ isPicked }) => isPicked);
  const bounds = (direction: "x" | "y") => extentOf(picked.flatMap(({ box }) => box[direction]));
  const isSmall = (direction: "x" | "y") =>
    lengthOf(bounds(direction)) < MOST_SHARE * lengthOf(area[direction]);
  if (picked.length > 0 && directions.some(isSmall)) {
    return drawing.select(boxOf(drawing, bounds))?.zoom;
  }

  const half = (direction: "x" | "y"): Range => {
    const [from, to] = area[direction];
    const middle = around?.[direction] ?? (from + to) / 2;
    // Just inside, so that a slot which only touches the half is left out.
    return [(from + middle) / 2 + 0.5, (middle + to) / 2 - 0.5];
  };
  return drawing.select(boxOf(drawing, half))?.zoom;
}

function axesOf({ sheet, type, x, series, xAxis, yAxis }: ChartDefinition): string {
  const ys = series?.map(({ column }) => column);
  return JSON.stringify([sheet, type, x, ys, xAxis?.scale, yAxis?.scale]);
}

/** A zoom is in the values of the axes, so it ends when they change. */
export const withFittingZoom = (next: ChartDefinition, before: ChartDefinition): ChartDefinition =>
  axesOf(next) === axesOf(before) ? next : { ...next, zoom: undefined };
