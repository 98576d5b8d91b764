import type { Border, FillSpec, PenSpec } from "#shared/api/reports/values.ts";
import { type Insets, sideNames } from "#shared/reports/insets.ts";
import { toPoints } from "#shared/reports/lengths.ts";
import type { Box, Fill, Operation, Pen } from "../drawing.ts";
import { linePath, radians, rectanglePath } from "../paths.ts";
import { colors } from "./theme.ts";

export const hairline: Pen = { colour: colors.line, width: 0.5 };

/** In widths of the pen. */
const dashes = { solid: undefined, dashed: [4, 3], dotted: [1, 2], dashDot: [5, 2, 1, 2] };

export function penOf(spec: PenSpec | undefined, usual: Pen): Pen {
  if (!spec) return usual;
  const width = toPoints(spec.width ?? usual.width);
  const dash =
    typeof spec.dash === "string"
      ? dashes[spec.dash]?.map((length) => length * Math.max(width, 0.5))
      : spec.dash;
  return { colour: spec.color ?? usual.colour, width, dash, cap: spec.cap, join: spec.join };
}

/** A gradient is stretched over the box. */
export function fillOf(spec: FillSpec, box: Box): Fill {
  if (typeof spec === "string") return spec;
  const stops = spec.stops
    .map((stop, at) =>
      typeof stop === "string"
        ? { offset: at / (spec.stops.length - 1), colour: stop }
        : { offset: stop.offset, colour: stop.color },
    )
    .sort((a, b) => a.offset - b.offset);
  const x = box.x + box.width / 2;
  const y = box.y + box.height / 2;
  if (spec.gradient === "radial") {
    return { kind: "radial", x, y, radius: Math.max(box.width, box.height, 1) / 2, stops };
  }
  const cos = Math.cos(radians(spec.angle ?? 0));
  const sin = Math.sin(radians(spec.angle ?? 0));
  const reach = Math.max(1, Math.abs(box.width * cos) + Math.abs(box.height * sin)) / 2;
  const [dx, dy] = [cos * reach, sin * reach];
  return { kind: "linear", x1: x - dx, y1: y - dy, x2: x + dx, y2: y + dy, stops };
}

export function backgroundOf(spec: FillSpec, box: Box, radius = 0): Operation {
  const path = rectanglePath(box.x, box.y, box.width, box.height, radius);
  return { kind: "path", path, fill: fillOf(spec, box) };
}

const borderPen: Pen = { colour: colors.line, width: 0.75 };
const namesSides = (border: Border) => sideNames.some((name) => border[name]);

function sidePen(border: Border, name: keyof Insets): Pen | undefined {
  if (!namesSides(border)) return penOf(border, borderPen);
  return border[name] && penOf({ ...border, ...border[name] }, borderPen);
}

/** The padding, and the border around it. */
export function withBorder(padding: Insets, border: Border | undefined): Insets {
  if (!border) return padding;
  const insets = { ...padding };
  for (const name of sideNames) insets[name] += sidePen(border, name)?.width ?? 0;
  return insets;
}

/** Drawn inside the box. Only a border on all sides has round corners. */
export function borderOf(border: Border, box: Box, radius = 0): Operation[] {
  const { x, y, width, height } = box;
  const names = namesSides(border) ? sideNames : (["all"] as const);
  return names.flatMap((name): Operation[] => {
    const pen = sidePen(border, name === "all" ? "top" : name);
    if (!pen || pen.width === 0) return [];
    const half = pen.width / 2;
    const paths = {
      all: rectanglePath(x + half, y + half, width - pen.width, height - pen.width, radius - half),
      top: linePath(x, y + half, x + width, y + half),
      right: linePath(x + width - half, y, x + width - half, y + height),
      bottom: linePath(x, y + height - half, x + width, y + height - half),
      left: linePath(x + half, y, x + half, y + height),
    };
    return [{ kind: "path", path: paths[name], pen }];
  });
}
