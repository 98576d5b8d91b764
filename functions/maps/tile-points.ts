import type { IndexPart } from "./sheet-index.ts";
import { POINT, WORLD_UNITS } from "./spatial-index.ts";
import { EXTENT, type TileAddress } from "./tile-address.ts";
import type { TileGeometry } from "./vector-tile.ts";

export interface RowFeature extends TileGeometry {
  position: number;
  count: number;
  /** A dot that stands for a line or a polygon. */
  isTiny?: boolean;
}

/** Takes places in a tile, from 0 up to but not at `EXTENT`. */
export interface PointSink {
  add(position: number, x: number, y: number, count: number, isTiny: boolean): void;
}

/** With more points than this, a tile merges them. */
const MOST_SINGLE_POINTS = 2_048;
/** The points in one cell, 4 pixels of a 256-pixel tile, become one feature. */
const CELLS_ACROSS = 64;
const CELL_UNITS = EXTENT / CELLS_ACROSS;

const pointFeature = (
  position: number,
  x: number,
  y: number,
  count: number,
  isTiny: boolean,
): RowFeature => ({ kind: "point", paths: [[x, y]], position, count, isTiny });

/** The point features of a tile: one for each row, or one for each cell where there are many. */
export class TilePoints implements PointSink {
  private readonly singles: RowFeature[] = [];
  private readonly counts = new Uint32Array(CELLS_ACROSS ** 2);
  /** For each cell, the row that stands for it, and that row's place. */
  private readonly positions = new Int32Array(CELLS_ACROSS ** 2).fill(-1);
  private readonly xs = new Uint16Array(CELLS_ACROSS ** 2);
  private readonly ys = new Uint16Array(CELLS_ACROSS ** 2);
  private readonly tiny = new Uint8Array(CELLS_ACROSS ** 2);

  /** The row with the highest of `priorities` stands for a cell, and else its first row. */
  constructor(private readonly priorities?: Float64Array) {}

  add(position: number, x: number, y: number, count: number, isTiny: boolean): void {
    if (this.singles.length <= MOST_SINGLE_POINTS) {
      this.singles.push(pointFeature(position, x, y, count, isTiny));
    }
    const cell = Math.floor(y / CELL_UNITS) * CELLS_ACROSS + Math.floor(x / CELL_UNITS);
    this.counts[cell]! += count;
    if (!this.outranks(position, this.positions[cell]!)) return;
    this.positions[cell] = position;
    this.xs[cell] = x;
    this.ys[cell] = y;
    this.tiny[cell] = Number(isTiny);
  }

  features(): RowFeature[] {
    if (this.singles.length <= MOST_SINGLE_POINTS) {
      return this.singles.sort((a, b) => a.position - b.position);
    }
    const { positions, xs, ys, counts, tiny } = this;
    const merged: RowFeature[] = [];
    positions.forEach((position, cell) => {
      if (position < 0) return;
      merged.push(pointFeature(position, xs[cell]!, ys[cell]!, counts[cell]!, tiny[cell] === 1));
    });
    return merged;
  }

  private outranks(position: number, holder: number): boolean {
    if (holder < 0) return true;
    if (!this.priorities) return position < holder;
    const own = this.priorities[position]!;
    const held = this.priorities[holder]!;
    // An empty cell is NaN, which loses to any value.
    if (Number.isNaN(own) !== Number.isNaN(held)) return Number.isNaN(held);
    return own > held || (!(own < held) && position < holder);
  }
}

/**
 * Gives the sink each chosen row whose point lies in a tile, but for the shapes that are drawn as
 * outlines there. A tile owns its west and north edges only, so a point is in exactly one.
 */
export function findPoints(
  { index, moved }: IndexPart,
  mask: Uint8Array,
  { zoom, x: across, y: down }: TileAddress,
  hasOutlines: boolean,
  sink: PointSink,
): void {
  const { positions, xs, ys, outlineZooms } = index.points;
  const units = WORLD_UNITS / 2 ** zoom;
  const [left, top, scale] = [across * units, down * units, EXTENT / units];
  const [start, end] = index.stretchOf(zoom, across, down);
  for (let entry = start; entry < end; entry++) {
    const position = positions[entry]!;
    if (mask[position] === 0 || moved?.[position] === 1) continue;
    const outlineZoom = hasOutlines ? outlineZooms[entry]! : POINT;
    const x = Math.floor((xs[entry]! - left) * scale);
    const y = Math.floor((ys[entry]! - top) * scale);
    if (outlineZoom <= zoom || x < 0 || x >= EXTENT || y < 0 || y >= EXTENT) continue;
    sink.add(position, x, y, 1, outlineZoom !== POINT);
  }
}
