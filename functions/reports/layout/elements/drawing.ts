import type { Label, Outline, Shape, ShapeGroup } from "#shared/api/reports/graphics.ts";
import { type Box, type Operation, type Path, type Pen, verbs } from "../../drawing.ts";
import * as paths from "../../paths.ts";
import { svgPath } from "../../svg-path.ts";
import { type Context, styled } from "../context.ts";
import type { ElementKind, ElementOf } from "../kind.ts";
import { fillOf, penOf } from "../paint.ts";
import { rigidScale } from "../rigid.ts";
import { drawLine } from "../text/draw-line.ts";
import { widthIn } from "../text/look.ts";
import { plainText, runsOf } from "../text/runs.ts";
import { colors, setApart, shareBefore } from "../theme.ts";
import { scaledAt } from "../transforms.ts";

const usualPen: Pen = { colour: colors.text, width: 1 };

const ovalOf = ({ x, y, width, height }: Box) =>
  [x + width / 2, y + height / 2, width / 2, height / 2] as const;

function pathOf(outline: Outline): Path {
  switch (outline.shape) {
    case "line":
      return paths.linePath(...outline.from, ...outline.to);
    case "rectangle":
      return paths.rectanglePath(
        outline.x,
        outline.y,
        outline.width,
        outline.height,
        outline.radius,
      );
    case "ellipse":
      return paths.ellipsePath(...ovalOf(outline));
    case "arc": {
      const oval = ovalOf(outline);
      const ends = {
        open: [],
        chord: [verbs.close],
        pie: [verbs.line, oval[0], oval[1], verbs.close],
      };
      return [
        ...paths.arcPath(...oval, outline.start, outline.sweep),
        ...ends[outline.close ?? "open"],
      ];
    }
    case "polygon":
      return (outline.open ? paths.polylinePath : paths.polygonPath)(outline.points);
    case "path":
      return svgPath(outline.path);
  }
}

function boundsOf(path: Path): Box {
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (let at = 0; at < path.length;) {
    const count = paths.coordinateCount(path[at++]!);
    for (const end = at + count; at < end; at += 2) {
      left = Math.min(left, path[at]!);
      right = Math.max(right, path[at]!);
      top = Math.min(top, path[at + 1]!);
      bottom = Math.max(bottom, path[at + 1]!);
    }
  }
  if (left > right) return { x: 0, y: 0, width: 0, height: 0 };
  return { x: left, y: top, width: right - left, height: bottom - top };
}

function outlineOperation(outline: Outline): Operation {
  const { fill, pen, opacity } = outline;
  const path = pathOf(outline);
  const drawn: Operation = {
    kind: "path",
    path,
    fill: fill && fillOf(fill, boundsOf(path)),
    pen: fill && !pen ? undefined : penOf(pen, usualPen),
    evenOdd: outline.shape === "path" && outline.evenOdd,
  };
  return opacity === undefined ? drawn : { kind: "group", opacity, operations: [drawn] };
}

function labelOperation(label: Label, context: Context): Operation {
  const { x, y, angle = 0, align = "left", opacity } = label;
  const run = runsOf(plainText(label.text), styled(context, label))[0]!;
  const operations: Operation[] = [];
  const left = x - widthIn(run.look, run.text) * shareBefore[align];
  drawLine(
    { operations, page: operations },
    [{ run, text: run.text, startsRun: true }],
    left,
    y,
    0,
  );
  return { kind: "group", transform: paths.rotation(angle, x, y), opacity, operations };
}

function groupOperation(group: ShapeGroup, context: Context): Operation {
  const { x = 0, y = 0, angle = 0, scale = 1, opacity, clip } = group;
  return {
    kind: "group",
    transform: paths.multiply(scaledAt(x, y, scale), paths.rotation(angle)),
    opacity,
    clip: clip && pathOf(clip),
    operations: group.shapes.map((shape) => operationOf(shape, context)),
  };
}

function operationOf(shape: Shape, context: Context): Operation {
  if (shape.shape === "group") return groupOperation(shape, context);
  return shape.shape === "text" ? labelOperation(shape, context) : outlineOperation(shape);
}

export const drawing: ElementKind<ElementOf<"drawing">> = {
  block(element, context) {
    const [width, height] = element.canvas;
    const operations = element.shapes.map((shape) => operationOf(shape, context));
    return {
      ...setApart(context.style),
      widths: () => ({ least: Math.min(width, 36), most: width }),
      place(space) {
        const scale = rigidScale({ width, height }, space, element.width !== undefined);
        if (scale === undefined) return undefined;
        return {
          width: width * scale,
          height: height * scale,
          draw(canvas, x, y) {
            canvas.operations.push({ kind: "group", transform: scaledAt(x, y, scale), operations });
          },
        };
      },
    };
  },
};
