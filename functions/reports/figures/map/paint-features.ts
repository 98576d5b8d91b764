import type { SymbolName } from "#shared/maps/choices.ts";
import type { PlacedTile } from "#shared/maps/features/feature-tile.ts";
import {
  FADED_OPACITY,
  LEADER_WIDTH,
  partsOfMark,
  TEXT_SIZE,
  type Mark,
} from "#shared/maps/features/marks.ts";
import { AREA_OPACITY, type FeatureStyle, type ShapeLook } from "#shared/maps/features/style.ts";
import { symbolVertices } from "#shared/maps/features/symbols.ts";
import type { Operation, Path } from "../../drawing.ts";
import { ellipsePath, linePath, polygonPath } from "../../paths.ts";
import { BASELINE, type Lettering } from "../lettering.ts";
import { mapPalette, printed } from "../theme.ts";
import { addRings, addStrokes, roundPen } from "./tile-paths.ts";

/** Each line and polygon once, however many tiles it lies in. */
export function paintShapes(tiles: readonly PlacedTile[], style: FeatureStyle): Operation[] {
  const joined = new Map<string, ShapeLook & { area: number[]; outline: number[] }>();
  for (const tile of tiles) {
    for (const shape of tile.shapes) {
      const { id, isArea, lines, scale } = shape;
      const key = `${id} ${String(isArea)}`;
      const whole = joined.get(key) ?? { ...style.shape(shape), area: [], outline: [] };
      joined.set(key, whole);
      if (isArea) addRings(whole.area, lines, scale, tile);
      addStrokes(whole.outline, lines, scale, tile);
    }
  }
  // Outlines come after all the fills, or a neighbour would cover half of each.
  const fills: Operation[] = [];
  const outlines: Operation[] = [];
  for (const { area, outline, fill, stroke, strokeWidth } of joined.values()) {
    if (fill) fills.push({ kind: "path", path: area, fill: printed(fill, AREA_OPACITY) });
    if (strokeWidth === 0 || outline.length === 0) continue;
    outlines.push({ kind: "path", path: outline, pen: roundPen(stroke, strokeWidth) });
  }
  return [...fills, ...outlines];
}

function symbolPath(symbol: SymbolName, x: number, y: number, radius: number): Path {
  if (symbol === "circle") return ellipsePath(x, y, radius);
  return polygonPath(
    symbolVertices[symbol].map(([right, down]) => [x + right * radius, y + down * radius]),
  );
}

function paintMark(mark: Mark, { symbol }: FeatureStyle, lettering: Lettering): Operation[] {
  const { look, outcome } = mark;
  if (outcome.state === "omitted") return [];
  const [x, y] = [mark.x + outcome.shiftX, mark.y + outcome.shiftY];
  const opacity = outcome.state === "faded" ? FADED_OPACITY : 1;
  const { drawn, start, color } = partsOfMark(mark, symbol, mapPalette);

  const operations: Operation[] = [];
  if (drawn) {
    const { size, fill, outline, outlineWidth } = look;
    operations.push({
      kind: "path",
      path: symbolPath(drawn, x, y, size / 2),
      fill: fill && printed(fill, opacity),
      pen: outlineWidth > 0 ? roundPen(printed(outline, opacity), outlineWidth) : undefined,
    });
  }
  if (look.text) {
    const [colour, plate] = [printed(color, opacity), printed(mapPalette.land, opacity)];
    const baseline = y + BASELINE * TEXT_SIZE;
    operations.push(
      ...lettering.write(look.text, start, baseline, { size: TEXT_SIZE, colour, plate }),
    );
  }
  return operations;
}

export function paintMarks(
  marks: readonly Mark[],
  style: FeatureStyle,
  lettering: Lettering,
): Operation[] {
  const leaders = marks.flatMap(({ x, y, outcome: { shiftX, shiftY } }) =>
    shiftX === 0 && shiftY === 0 ? [] : linePath(x, y, x + shiftX, y + shiftY),
  );
  return [
    { kind: "path", path: leaders, pen: roundPen(mapPalette.label, LEADER_WIDTH) },
    ...marks.flatMap((mark) => paintMark(mark, style, lettering)),
  ];
}
