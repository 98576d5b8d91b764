/** In pixels from the tile's top left corner. */
export type Line = (readonly [x: number, y: number])[];

export interface Label {
  level: number;
  text: string;
  x: number;
  y: number;
  angle: number;
  width: number;
}

/** The least distance between two labels, and between two of one level. */
const GAP = 22;
const SAME_LEVEL_GAP = 150;
/** A stretch of line carries a label if its ends are at least this share of its length apart. */
const STRAIGHT = 0.9;
const STEP = 6;

/** Points at equal steps along a line. */
function resample(line: Line): Line {
  const points: Line = [];
  let next = 0;
  for (let index = 1; index < line.length; index++) {
    const [[fromX, fromY], [toX, toY]] = [line[index - 1]!, line[index]!];
    const length = Math.hypot(toX - fromX, toY - fromY);
    for (; next < length; next += STEP) {
      points.push([
        fromX + ((toX - fromX) * next) / length,
        fromY + ((toY - fromY) * next) / length,
      ]);
    }
    next -= length;
  }
  return points;
}

function isClear(label: Label, placed: readonly Label[], side: number): boolean {
  // Tiles know nothing of each other's labels, so each keeps its own away from its edges.
  const margin = label.width / 2 + GAP / 2;
  if (Math.min(label.x, label.y) < margin || Math.max(label.x, label.y) > side - margin) {
    return false;
  }
  return placed.every(({ x, y, level, width }) => {
    const gap = level === label.level ? SAME_LEVEL_GAP : GAP + (width + label.width) / 2;
    return Math.hypot(x - label.x, y - label.y) >= gap;
  });
}

/** Adds a label wherever a line runs straight enough, and no other label is near. `side` is the tile's. */
export function placeLabels(
  line: Line,
  look: Pick<Label, "level" | "text" | "width">,
  placed: Label[],
  side: number,
): void {
  const points = resample(line);
  const reach = Math.ceil(look.width / 2 / STEP) + 1;
  for (let index = reach; index < points.length - reach; index++) {
    const [[fromX, fromY], [toX, toY]] = [points[index - reach]!, points[index + reach]!];
    if (Math.hypot(toX - fromX, toY - fromY) < STRAIGHT * 2 * reach * STEP) continue;
    const [x, y] = points[index]!;
    // The arc tangent of the slope never turns the text upside down.
    const label = { ...look, x, y, angle: Math.atan((toY - fromY) / (toX - fromX)) };
    if (isClear(label, placed, side)) placed.push(label);
  }
}
