// A dashboard's panels lie on a grid. Paper has only stacks and rows, so the grid is cut into those.
import { dashboardLimits } from "#shared/dashboard-limits.ts";

interface Size {
  width: number;
  height: number;
}

export interface Tile extends Size {
  /** The panel's place in the definition. */
  index: number;
  x: number;
  y: number;
}

export type Arrangement =
  | { kind: "tile"; tile: Tile }
  | { kind: "stack"; parts: Arrangement[] }
  | { kind: "row"; parts: Arrangement[]; widths: number[] };

const overlap = (a: Tile, b: Tile) =>
  a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;

/** Each takes the next place where it fits, as on screen. */
export function placeTiles(sizes: readonly Size[]): Tile[] {
  const tiles: Tile[] = [];
  for (const [index, size] of sizes.entries()) {
    const tile = { ...size, index, x: tiles.at(-1)?.x ?? 0, y: tiles.at(-1)?.y ?? 0 };
    while (
      tile.x + tile.width > dashboardLimits.columns ||
      tiles.some((other) => overlap(tile, other))
    ) {
      tile.x = (tile.x + 1) % dashboardLimits.columns;
      if (tile.x === 0) tile.y++;
    }
    tiles.push(tile);
  }
  return tiles;
}

/** The tiles, parted by each straight line that crosses none. */
function cut(tiles: readonly Tile[], start: "x" | "y", length: keyof Size) {
  const strips: { tiles: Tile[]; from: number; to: number }[] = [];
  for (const tile of tiles.toSorted((a, b) => a[start] - b[start])) {
    if (tile[start] >= (strips.at(-1)?.to ?? 0))
      strips.push({ tiles: [], from: tile[start], to: 0 });
    const strip = strips.at(-1)!;
    strip.tiles.push(tile);
    strip.to = Math.max(strip.to, tile[start] + tile[length]);
  }
  return strips;
}

export function arrange(tiles: readonly Tile[]): Arrangement {
  if (tiles.length === 1) return { kind: "tile", tile: tiles[0]! };
  const bands = cut(tiles, "y", "height");
  if (bands.length !== 1) return { kind: "stack", parts: bands.map((band) => arrange(band.tiles)) };

  const lanes = cut(tiles, "x", "width");
  if (lanes.length > 1) {
    const widths = lanes.map(({ from, to }) => to - from);
    return { kind: "row", parts: lanes.map((lane) => arrange(lane.tiles)), widths };
  }
  // They interlock. Those that start highest make a row of their own.
  const top = tiles.filter(({ y }) => y === bands[0]!.from);
  return { kind: "stack", parts: [top, tiles.filter((tile) => !top.includes(tile))].map(arrange) };
}
