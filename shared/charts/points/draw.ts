import * as Plot from "@observablehq/plot";
import type { Column } from "../../api/sheets.ts";
import { rowsWithIds } from "../../filters/write.ts";
import { isTimeType } from "../../values/scalars.ts";
import { categoryAxis, extentOf, numberAxis, timeAxis, type Axis } from "../axes.ts";
import { keyFormatter, titleOf } from "../formats.ts";
import { frameOf } from "../frame.ts";
import { comparable, pickTest } from "../picking.ts";
import type { Drawing, Point, Size, Target } from "../picture.ts";
import { MUTED, SURFACE, TEXT } from "../theme.ts";
import { namerOf, tipOf } from "./describe.ts";
import { labelMarks } from "./labels.ts";
import type { Dot, PointsModel } from "./model.ts";
import { selectBox } from "./select.ts";

/** How far from a dot the pointer still finds it. */
const REACH_PIXELS = 20;
const MOST_INSET = 30;
/** Dots are small and already see-through, so they are dimmed less than bars. */
const DIMMED_DOT = 0.35;

function axisOf(
  { definition, columns, series, categories, dots, zoom, locale }: PointsModel,
  of: "x" | "y",
): Axis {
  const column = of === "x" ? columns.x : series[0]!.y;
  const given = of === "x" ? definition.xAxis : definition.yAxis;
  const usual = of === "y" && series.length > 1 ? "" : titleOf(column);
  const title = given?.title ?? usual;
  if (of === "x" && categories) {
    return categoryAxis(title, categories.map(keyFormatter(column, locale)));
  }

  const extent = extentOf(dots.map((dot) => dot[of]));
  if (isTimeType(column.type)) return timeAxis(title, column, zoom[of] ?? extent, locale);
  const { min, max } = (of === "y" && definition.yAxis) || {};
  const isMixed = of === "y" && series.some(({ y }) => y.format?.style !== column.format?.style);
  return numberAxis({
    title,
    column: isMixed ? { ...column, type: "number", format: undefined } : column,
    extent,
    isLog: given?.scale === "log",
    fixed: zoom[of] ?? [min, max],
    locale,
  });
}

function pickedDots({ columns, series, dots }: PointsModel, picked?: string): Set<Dot> | undefined {
  const known = [...Object.values<Column | undefined>({ ...columns }), ...series.map(({ y }) => y)];
  const byId = new Map(known.flatMap((column) => (column ? [[column.id, column]] : [])));
  const test = pickTest(picked, ["_id", ...byId.keys()]);
  const passes = ({ row }: Dot) =>
    test!((id) => (id === "_id" ? row._id : comparable(row[id], byId.get(id)!)));
  return test && new Set(dots.filter(passes));
}

/** The smallest of the dots under a point, which is drawn on top, or else the nearest. */
function dotAt(targets: Target[], radii: number[], { x, y }: Point): number {
  let found = -1;
  let best = REACH_PIXELS;
  targets.forEach((target, index) => {
    const distance = Math.hypot(target.x - x, target.y - y);
    const radius = radii[index]!;
    const score = distance > radius ? distance - radius : -1 / (radius + distance / 1_000);
    if (score < best) [found, best] = [index, score];
  });
  return found;
}

export function drawPoints(model: PointsModel, size: Size, picked?: string): Drawing {
  const { dots, columns } = model;
  const largestFirst = dots.toSorted((a, b) => b.radius - a.radius);
  const inset = Math.min(largestFirst[0]!.radius + 2, MOST_INSET, size.height / 8);
  const frame = frameOf({ ...size, x: axisOf(model, "x"), y: axisOf(model, "y"), inset });
  const chosen = pickedDots(model, picked);
  const nameOf = namerOf(model);
  const tellsSeries = model.series.length > 1 || model.definition.legends?.includes("series");

  function rim({ fill, series }: Dot): string {
    // Where a scale has taken the fill, the rim tells the series.
    if (tellsSeries && fill !== series.color) return series.color;
    return fill ? SURFACE : MUTED;
  }
  const plot = frame.plotOf([
    Plot.dot(largestFirst, {
      x: "x",
      y: "y",
      r: "radius",
      fill: (dot: Dot) => dot.fill ?? "none",
      fillOpacity: dots.length > 500 ? 0.6 : 0.85,
      stroke: (dot: Dot) => (chosen?.has(dot) ? TEXT : rim(dot)),
      strokeWidth: columns.radius || tellsSeries ? 1 : 0.5,
      opacity: chosen && ((dot: Dot) => (chosen.has(dot) ? 1 : DIMMED_DOT)),
      sort: null,
      clip: true,
    }),
    columns.label && labelMarks(largestFirst, nameOf, frame),
  ]);

  const leftFirst = dots.toSorted((a, b) => a.x - b.x || a.y - b.y);
  const targets = leftFirst.map((dot): Target => {
    const [x, y] = [frame.x.toPixel(dot.x), frame.y.toPixel(dot.y)];
    const { radius, row } = dot;
    return {
      x,
      y,
      box: { x: [x - radius, x + radius], y: [y - radius, y + radius] },
      isPicked: chosen?.has(dot) ?? false,
      tip: () => tipOf(model, dot),
      pick: () => ({ filter: rowsWithIds([row._id]), label: nameOf(dot), rowIds: [row._id] }),
    };
  });
  const radii = leftFirst.map(({ radius }) => radius);
  return {
    plot,
    area: frame.area,
    directions: ["x", "y"],
    marker: "crosshair",
    targets,
    targetAt: (point) => dotAt(targets, radii, point),
    select: (box) => selectBox(model, frame, box),
  };
}
