import type { PlacedTile, ShapeFeature } from "#shared/maps/features/feature-tile.ts";
import { AREA_OPACITY, type FeatureStyle } from "#shared/maps/features/style.ts";
import { TILE_SIZE } from "#shared/maps/tile-grid.ts";

const paths = new WeakMap<ShapeFeature, Path2D>();

function pathOf(shape: ShapeFeature): Path2D {
  const known = paths.get(shape);
  if (known) return known;
  const { lines, scale, isArea } = shape;
  const path = new Path2D();
  for (const line of lines) {
    line.forEach(([x, y], index) => {
      if (index === 0) path.moveTo(x * scale, y * scale);
      else path.lineTo(x * scale, y * scale);
    });
    if (isArea) path.closePath();
  }
  paths.set(shape, path);
  return path;
}

/** Runs `paint` in a tile's own pixels. Clipping on whole device pixels leaves no seam. */
function withinTile(
  context: CanvasRenderingContext2D,
  { left, top, stretch }: PlacedTile,
  paint: () => void,
): void {
  const ratio = context.getTransform().a;
  const snap = (pixels: number) => Math.round(pixels * ratio) / ratio;
  const [x, y] = [snap(left), snap(top)];
  const side = TILE_SIZE * stretch;
  context.save();
  context.beginPath();
  context.rect(x, y, snap(left + side) - x, snap(top + side) - y);
  context.clip();
  context.translate(left, top);
  context.scale(stretch, stretch);
  context.lineJoin = context.lineCap = "round";
  paint();
  context.restore();
}

export function paintShapes(
  context: CanvasRenderingContext2D,
  tiles: readonly PlacedTile[],
  style: FeatureStyle,
): void {
  for (const tile of tiles.filter(({ shapes }) => shapes.length > 0)) {
    const painted = tile.shapes.map((shape) => ({ path: pathOf(shape), ...style.shape(shape) }));
    withinTile(context, tile, () => {
      // Outlines come after all the fills, or a neighbour would cover half of each.
      context.globalAlpha = AREA_OPACITY;
      for (const { path, fill } of painted) {
        if (!fill) continue;
        context.fillStyle = fill;
        context.fill(path, "evenodd");
      }
      context.globalAlpha = 1;
      for (const { path, stroke, strokeWidth } of painted) {
        if (strokeWidth === 0) continue;
        context.strokeStyle = stroke;
        context.lineWidth = strokeWidth / tile.stretch;
        context.stroke(path);
      }
    });
  }
}

/** The topmost line within `reach` of a spot, or else the topmost polygon around it. */
export function shapeAt(
  context: CanvasRenderingContext2D,
  tiles: readonly PlacedTile[],
  style: FeatureStyle,
  spot: { x: number; y: number },
  reach: number,
): ShapeFeature | undefined {
  const isInside = (offset: number) => offset >= 0 && offset < TILE_SIZE;
  const tile = tiles.find(
    ({ left, top, stretch }) =>
      isInside((spot.x - left) / stretch) && isInside((spot.y - top) / stretch),
  );
  if (!tile) return undefined;

  const [x, y] = [(spot.x - tile.left) / tile.stretch, (spot.y - tile.top) / tile.stretch];
  const isLineHere = (shape: ShapeFeature) => {
    context.lineWidth = (style.shape(shape).strokeWidth + reach) / tile.stretch;
    return context.isPointInStroke(pathOf(shape), x, y);
  };
  context.save();
  context.resetTransform();
  const found =
    tile.shapes.findLast((shape) => !shape.isArea && isLineHere(shape)) ??
    tile.shapes.findLast(
      (shape) => shape.isArea && context.isPointInPath(pathOf(shape), x, y, "evenodd"),
    );
  context.restore();
  return found;
}

/** A spot on a shape: for a polygon, the one nearest the tile's middle that a coarse grid finds. */
export function spotOn(
  context: CanvasRenderingContext2D,
  shape: ShapeFeature,
): readonly [x: number, y: number] {
  const { isArea, start } = shape;
  if (!isArea) return start;
  context.save();
  context.resetTransform();
  const inside = GRID.find(([x, y]) => context.isPointInPath(pathOf(shape), x, y, "evenodd"));
  context.restore();
  return inside ?? start;
}

const STEPS = [128, 96, 160, 64, 192, 32, 224];
const GRID = STEPS.flatMap((y) => STEPS.map((x) => [x, y] as const));
