import Flatbush from "flatbush";
import { latitudeAt, mercatorY } from "../geometry/mercator.ts";
import type { Mesh } from "./mesh.ts";

/** A square of the Web Mercator map, in pixels at some zoom. */
export interface PixelSquare {
  left: number;
  top: number;
  size: number;
  /** The width of the whole world. */
  worldSize: number;
}

/** A mesh across the antimeridian runs on past 180, so each place is tried a turn further too. */
const TURNS = [0, 360];
/** Rounding must not open a crack along the edge between two triangles. */
const SLACK = 1e-9;

/** Gives a surface's value anywhere, interpolated across each triangle. */
export class Sampler {
  private readonly index: Flatbush;

  constructor(private readonly mesh: Mesh) {
    const count = mesh.triangles.length / 3;
    this.index = new Flatbush(count);
    for (let triangle = 0; triangle < count; triangle++) {
      const [a, b, c] = this.corners(triangle);
      this.index.add(Math.min(a.x, b.x, c.x), c.y, Math.max(a.x, b.x, c.x), a.y);
    }
    this.index.finish();
  }

  /** Undefined off the surface. The longitude is between -180 and 180. */
  valueAt(longitude: number, y: number): number | undefined {
    for (const x of TURNS.map((turn) => longitude + turn)) {
      for (const triangle of this.index.search(x, y, x, y)) {
        const [a, b, c] = this.corners(triangle);
        const area = (b.x - a.x) * (c.y - a.y) - (c.x - a.x) * (b.y - a.y);
        const towardsB = ((x - a.x) * (c.y - a.y) - (c.x - a.x) * (y - a.y)) / area;
        const towardsC = ((b.x - a.x) * (y - a.y) - (x - a.x) * (b.y - a.y)) / area;
        if (Math.min(towardsB, towardsC, 1 - towardsB - towardsC) >= -SLACK) {
          return a.value + towardsB * (b.value - a.value) + towardsC * (c.value - a.value);
        }
      }
    }
    return undefined;
  }

  /** The value at the middle of each pixel, row by row, with NaN off the surface. */
  sample({ left, top, size, worldSize }: PixelSquare): Float64Array {
    const values = new Float64Array(size * size).fill(NaN);
    const latitudes = Float64Array.from({ length: size }, (_, row) =>
      latitudeAt((top + row + 0.5) / worldSize),
    );
    const rowAt = (latitude: number) => mercatorY(latitude) * worldSize - top - 0.5;
    const step = 360 / worldSize;

    for (const turn of TURNS) {
      const west = (left + 0.5) * step - 180 + turn;
      const found = this.index.search(
        west,
        latitudes[size - 1]!,
        west + size * step,
        latitudes[0]!,
      );
      for (const triangle of found) {
        const [a, b, c] = this.corners(triangle);
        const lastRow = Math.min(Math.ceil(rowAt(c.y)), size - 1);
        for (let row = Math.max(Math.floor(rowAt(a.y)), 0); row <= lastRow; row++) {
          const y = latitudes[row]!;
          if (y > a.y || y < c.y || a.y === c.y) continue;
          const [long, short] = [along(a, c, y), y > b.y ? along(a, b, y) : along(b, c, y)];
          const [from, to] = long.x < short.x ? [long, short] : [short, long];
          const slope = (to.value - from.value) / (to.x - from.x || 1);
          const first = Math.max(Math.ceil((from.x - west) / step - SLACK), 0);
          const last = Math.min(Math.floor((to.x - west) / step + SLACK), size - 1);
          for (let column = first; column <= last; column++) {
            values[row * size + column] = from.value + (west + column * step - from.x) * slope;
          }
        }
      }
    }
    return values;
  }

  /** From north to south. */
  private corners(triangle: number): [Corner, Corner, Corner] {
    const { positions, values, triangles } = this.mesh;
    const corner = (which: number): Corner => {
      const vertex = triangles[3 * triangle + which]!;
      return { x: positions[2 * vertex]!, y: positions[2 * vertex + 1]!, value: values[vertex]! };
    };
    let [a, b, c] = [corner(0), corner(1), corner(2)];
    if (a.y < b.y) [a, b] = [b, a];
    if (b.y < c.y) [b, c] = [c, b];
    return a.y < b.y ? [b, a, c] : [a, b, c];
  }
}

interface Corner {
  x: number;
  y: number;
  value: number;
}

/** Where an edge is at a latitude. */
function along(from: Corner, to: Corner, y: number): Corner {
  const share = from.y === to.y ? 0 : (y - from.y) / (to.y - from.y);
  return {
    x: from.x + share * (to.x - from.x),
    y,
    value: from.value + share * (to.value - from.value),
  };
}
