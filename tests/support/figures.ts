// Draws a chart or a map in this process, and lists its marks in points from its top left corner.
import { PNG } from "pngjs";
import type { Matrix, Operation, Path } from "../../functions/reports/drawing.ts";
import { bindChart, bindMap } from "../../functions/reports/figures/index.ts";
import { Fonts } from "../../functions/reports/fonts/font-set.ts";
import {
  coordinateCount,
  identity,
  multiply,
  rectanglePath,
  transformPath,
} from "../../functions/reports/paths.ts";
import { loadWorkbook } from "../../functions/workbooks/load.ts";

const fonts = new Fonts();

/** Each ring's corners. A curve counts as its end. */
function ringsOf(path: Path) {
  const rings: number[][][] = [];
  for (let at = 0; at < path.length;) {
    const verb = path[at]!;
    at += 1 + coordinateCount(verb);
    if (verb === 0) rings.push([]);
    if (coordinateCount(verb) > 0) rings.at(-1)!.push([path[at - 2]!, path[at - 1]!]);
  }
  return rings;
}

function placed(path: Path, matrix: Matrix) {
  const rings = ringsOf(transformPath(path, matrix));
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const [x, y] of rings.flat()) {
    [left, right] = [Math.min(left, x), Math.max(right, x)];
    [top, bottom] = [Math.min(top, y), Math.max(bottom, y)];
  }
  const [width, height] = [right - left, bottom - top];
  return {
    rings,
    left,
    top,
    right,
    bottom,
    width,
    height,
    x: left + width / 2,
    y: top + height / 2,
  };
}

export type Mark = ReturnType<typeof placed> & Record<string, any>;

function marksOf(operations: readonly Operation[], matrix = identity, opacity = 1): Mark[] {
  return operations.flatMap((operation): Mark[] => {
    if (operation.kind === "group") {
      const inner = multiply(matrix, operation.transform ?? identity);
      return marksOf(operation.operations, inner, opacity * (operation.opacity ?? 1));
    }
    if (operation.kind === "anchor") return [];
    let path;
    if (operation.kind === "text") {
      const { x, y, text, style } = operation;
      const [width, height] = [fonts.typeface(style).width(text, style.size), 0.7 * style.size];
      path = rectanglePath(x, y - height, width, height);
    } else if (operation.kind === "path") path = operation.path;
    else path = rectanglePath(operation.x, operation.y, operation.width, operation.height);
    return path.length > 0 ? [{ ...operation, ...placed(path, matrix), opacity }] : [];
  });
}

/** By the nonzero rule, as a writer fills it. */
export function covers({ rings }: Mark, x: number, y: number): boolean {
  let winding = 0;
  for (const ring of rings) {
    ring.forEach(([x1, y1], index) => {
      const [x2, y2] = ring[(index + 1) % ring.length]!;
      const crosses = y1 <= y !== y2 <= y && x1 + ((y - y1) / (y2 - y1)) * (x2 - x1) > x;
      if (crosses) winding += Math.sign(y2 - y1);
    });
  }
  return winding !== 0;
}

/** Red, green, blue and alpha of a picture at a place. */
export function pixelAt({ picture, left, top, width, height }: Mark, x: number, y: number) {
  const png = PNG.sync.read(Buffer.from(picture.bytes));
  const column = Math.floor(((x - left) / width) * png.width);
  const at = 4 * (Math.floor(((y - top) / height) * png.height) * png.width + column);
  return [...png.data.subarray(at, at + 4)];
}

export async function drawFigure(workbookId: string, element: any, { size, ...more }: any = {}) {
  const warnings: string[] = [];
  const { state: workbook } = (await loadWorkbook(workbookId))!;
  const warn = (code: string) => warnings.push(code);
  const context = { workbook, region: { locale: "en-US" }, warn, ...more };
  const figure = await (element.definition.layers ? bindMap : bindChart)(element, context);
  const { width, height } = size ?? figure;
  const marks = marksOf(figure.draw({ width, height }, fonts));
  const lettered = marks.filter(({ kind }) => kind === "text");
  return {
    width,
    height,
    marks,
    warnings,
    texts: lettered.map(({ text }) => text as string),
    text: (text: string) => lettered.find((mark) => mark.text === text)!,
    /** In a colour, at any opacity. */
    filled: (color: string) =>
      marks.filter(({ fill }) => typeof fill === "string" && fill.startsWith(color)),
    stroked: (color: string) => marks.filter(({ pen }) => pen?.colour.startsWith(color)),
    /** The texts that an edge would cut. */
    cut: lettered
      .filter(
        ({ left, top, right, bottom }) =>
          Math.min(left, top, width - right, height - bottom) < -0.01,
      )
      .map(({ text }) => text),
  };
}
