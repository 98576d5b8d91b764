import type { MapPalette } from "../palette.ts";
import type { Box } from "../tile-grid.ts";
import { IN_PLACE, resolveCollisions, type Outcome } from "./collisions.ts";
import type { PlacedTile, PointFeature } from "./feature-tile.ts";
import type { FeatureStyle, PointLook } from "./style.ts";

/** A point feature on the canvas. Its position and box are those before any shift. */
export interface Mark extends Box {
  feature: PointFeature;
  look: PointLook;
  x: number;
  y: number;
  outcome: Outcome;
}

export const TEXT_SIZE = 12;
const TEXT_HEIGHT = 14;
const TEXT_GAP = 3;
export const FADED_OPACITY = 0.22;
export const LEADER_WIDTH = 0.75;

/** The canvas that marks are laid out on, in pixels. */
export interface MarkRuler {
  width: number;
  height: number;
  textWidth(text: string): number;
  /** Set where the layer has a custom marker. */
  markerBox?: (mark: Mark) => Box;
}

/** Gives a mark that has its symbol's box the box of its custom marker, or of its text too. */
function measure(mark: Mark, { symbol }: FeatureStyle, ruler: MarkRuler): void {
  const { x, y, look, feature } = mark;
  if (ruler.markerBox && !feature.isTiny) {
    Object.assign(mark, ruler.markerBox(mark));
  } else if (look.text) {
    const textWidth = ruler.textWidth(look.text);
    const isAlone = symbol === "none";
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
  ruler: MarkRuler,
  tiles: readonly PlacedTile[],
  style: FeatureStyle,
  zoom: number,
): Mark[] {
  const marks: Mark[] = [];
  const { width, height } = ruler;
  for (const tile of tiles) {
    for (const feature of tile.points) {
      const x = tile.left + feature.x * tile.stretch;
      const y = tile.top + feature.y * tile.stretch;
      // The canvas has a margin for the largest symbol, but a custom marker may be of any size.
      if (!ruler.markerBox && (x < 0 || y < 0 || x > width || y > height)) continue;
      const look = style.point(feature, zoom, tile.stretch);
      const { size } = look;
      const [left, top] = [x - size / 2, y - size / 2];
      const mark = { feature, look, x, y, left, top, width: size, height: size, outcome: IN_PLACE };
      measure(mark, style, ruler);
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

/** The symbol that a mark has, if any, and where its text starts and in what colour. */
export function partsOfMark(
  { feature, look, left, outcome }: Mark,
  symbol: FeatureStyle["symbol"],
  palette: MapPalette,
) {
  const start = left + outcome.shiftX;
  // A row with no text gets a dot, or it would vanish from a layer of text alone.
  if (symbol === "none" && look.text) return { start, color: look.fill ?? palette.label };
  const drawn = symbol === "none" || feature.isTiny ? "circle" : symbol;
  return { drawn, start: start + look.size + TEXT_GAP, color: palette.text };
}
