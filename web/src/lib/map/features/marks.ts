import type { MapPalette } from "../palette.ts";
import { IN_PLACE, resolveCollisions, type Box, type Outcome } from "./collisions.ts";
import type { PointFeature } from "./feature-tile.ts";
import type { FeatureStyle, PointLook } from "./style.ts";
import { traceSymbol } from "./symbols.ts";
import type { PlacedTile } from "./tile-set.ts";

/** A point feature on the canvas. Its position and box are those before any shift. */
export interface Mark extends Box {
  feature: PointFeature;
  look: PointLook;
  x: number;
  y: number;
  outcome: Outcome;
}

const TEXT_SIZE = 12;
const TEXT_HEIGHT = 14;
const TEXT_GAP = 3;
const FADED_OPACITY = 0.22;

const fontOf = ({ font }: MapPalette) => `500 ${TEXT_SIZE}px ${font}`;

/** Gives a mark that has its symbol's box the box of its custom marker, or of its text too. */
function measure(mark: Mark, style: FeatureStyle, context: CanvasRenderingContext2D): void {
  const { x, y, look, feature } = mark;
  if (style.marker && !feature.isTiny) {
    context.save();
    const { width, height, anchorX, anchorY } = style.marker.measure(feature.cells, look, context);
    context.restore();
    if (!(width >= 0 && height >= 0 && width + height <= 4_096)) {
      throw new RangeError(`A marker measured ${width} by ${height} pixels.`);
    }
    const [left, top] = [x - (anchorX ?? width / 2), y - (anchorY ?? height / 2)];
    Object.assign(mark, { left, top, width, height });
  } else if (look.text) {
    const textWidth = context.measureText(look.text).width;
    const isAlone = style.symbol === "none";
    mark.width = isAlone ? textWidth : look.size + TEXT_GAP + textWidth;
    mark.height = isAlone ? TEXT_HEIGHT : Math.max(look.size, TEXT_HEIGHT);
    mark.left = isAlone ? x - textWidth / 2 : mark.left;
    mark.top = y - mark.height / 2;
  }
}

/**
 * The points of all the tiles at once, so that those on either side of an edge see each other.
 * They come in the order of painting: faded first, then from large to small, the busiest last.
 */
export function layOutMarks(
  context: CanvasRenderingContext2D,
  tiles: readonly PlacedTile[],
  style: FeatureStyle,
  palette: MapPalette,
  zoom: number,
): Mark[] {
  context.font = fontOf(palette);
  const marks: Mark[] = [];
  const ratio = context.getTransform().a;
  const [width, height] = [context.canvas.width / ratio, context.canvas.height / ratio];
  for (const tile of tiles) {
    for (const feature of tile.points) {
      const x = tile.left + feature.x * tile.stretch;
      const y = tile.top + feature.y * tile.stretch;
      // The canvas has a margin for the largest symbol, but a custom marker may be of any size.
      if (!style.marker && (x < 0 || y < 0 || x > width || y > height)) continue;
      const look = style.point(feature, zoom);
      const { size } = look;
      const [left, top] = [x - size / 2, y - size / 2];
      const mark = { feature, look, x, y, left, top, width: size, height: size, outcome: IN_PLACE };
      measure(mark, style, context);
      marks.push(mark);
    }
  }
  marks.sort(
    (a, b) =>
      b.look.size - a.look.size || a.feature.count - b.feature.count || a.feature.id - b.feature.id,
  );
  if (style.collisions === "none") return marks;

  const outcomes = resolveCollisions(marks, style.collisions);
  marks.forEach((mark, index) => (mark.outcome = outcomes[index]!));
  const isOnTop = ({ outcome }: Mark) => Number(outcome.state === "shown");
  return marks.sort((a, b) => isOnTop(a) - isOnTop(b));
}

function paintLeaders(context: CanvasRenderingContext2D, marks: readonly Mark[], color: string) {
  context.beginPath();
  for (const { x, y, outcome } of marks) {
    if (outcome.shiftX === 0 && outcome.shiftY === 0) continue;
    context.moveTo(x, y);
    context.lineTo(x + outcome.shiftX, y + outcome.shiftY);
  }
  context.strokeStyle = color;
  context.lineWidth = 0.75;
  context.stroke();
}

export function paintMarks(
  context: CanvasRenderingContext2D,
  marks: readonly Mark[],
  { symbol, marker }: FeatureStyle,
  palette: MapPalette,
): void {
  paintLeaders(context, marks, palette.label);
  context.font = fontOf(palette);
  context.textBaseline = "middle";
  context.lineJoin = "round";

  for (const { feature, look, outcome, x, y, left, top, width, height } of marks) {
    if (outcome.state === "omitted") continue;
    const { shiftX, shiftY } = outcome;
    context.globalAlpha = outcome.state === "faded" ? FADED_OPACITY : 1;

    if (marker && !feature.isTiny) {
      context.save();
      try {
        context.translate(left + shiftX, top + shiftY);
        marker.render(context, feature.cells, { ...look, width, height });
      } finally {
        context.restore();
      }
      continue;
    }

    // A row with no text would otherwise vanish from a layer of text alone.
    const hasSymbol = symbol !== "none" || !look.text;
    if (hasSymbol) {
      const drawn = symbol === "none" || feature.isTiny ? "circle" : symbol;
      context.beginPath();
      traceSymbol(context, drawn, x + shiftX, y + shiftY, look.size / 2);
      if (look.fill) {
        context.fillStyle = look.fill;
        context.fill();
      }
      if (look.outlineWidth > 0) {
        context.strokeStyle = look.outline;
        context.lineWidth = look.outlineWidth;
        context.stroke();
      }
    }
    if (look.text) {
      const start = left + shiftX + (hasSymbol ? look.size + TEXT_GAP : 0);
      context.strokeStyle = palette.land;
      context.lineWidth = 3;
      context.strokeText(look.text, start, y + shiftY);
      context.fillStyle = hasSymbol ? palette.text : (look.fill ?? palette.label);
      context.fillText(look.text, start, y + shiftY);
    }
  }
  context.globalAlpha = 1;
}

/** The topmost mark under a spot, or else the nearest within `reach`. */
export function markAt(
  marks: readonly Mark[],
  x: number,
  y: number,
  reach: number,
  isRound: (mark: Mark) => boolean,
): Mark | undefined {
  let nearest: Mark | undefined;
  let least = reach;
  for (const mark of marks) {
    const { left, top, width, height, outcome } = mark;
    const across = Math.abs(x - outcome.shiftX - left - width / 2);
    if (across > width / 2 + reach || outcome.state === "omitted") continue;
    const down = Math.abs(y - outcome.shiftY - top - height / 2);
    const outside = isRound(mark)
      ? Math.hypot(across, down) - width / 2
      : Math.max(across - width / 2, down - height / 2);
    if (outside > least) continue;
    nearest = mark;
    least = Math.max(outside, 0);
  }
  return nearest;
}
