import type { Bbox } from "../api/common.ts";

/** A box crosses the antimeridian where it then fits in half the world, or is this much narrower. */
const WORTH_CROSSING = 90;

const degreeOf = (longitude: number): number => Math.min(Math.floor(longitude + 180), 359);

/** A box whose east runs on past 180, in place of being below its west. */
export const unrolledBox = ([west, south, east, north]: Bbox): Bbox => [
  west,
  south,
  east < west ? east + 360 : east,
  north,
];

/** Gathers places, and gives the box round them that takes the short way round the world. */
export class Bounds {
  /** The stretch that is taken within each degree of longitude. */
  private readonly lows = new Float64Array(360).fill(Infinity);
  private readonly highs = new Float64Array(360).fill(-Infinity);
  private south = Infinity;
  private north = -Infinity;

  /** `west` is between -180 and 180, and `east` may run on past 180. NaN adds nothing. */
  add(west: number, south: number, east: number, north: number): void {
    if (Number.isNaN(west)) return;
    if (south < this.south) this.south = south;
    if (north > this.north) this.north = north;
    this.cover(west, Math.min(east, 180));
    if (east > 180) this.cover(-180, Math.min(east - 360, 180));
  }

  /** West is above east where it crosses the antimeridian. */
  get box(): Bbox | null {
    const taken = [...this.lows.keys()].filter((degree) => this.lows[degree] !== Infinity);
    if (taken.length === 0) return null;
    const plain = { west: this.lows[taken[0]!]!, east: this.highs[taken.at(-1)!]! };

    let crossing = { west: 0, east: 0, width: 360 };
    for (let index = 1; index < taken.length; index++) {
      const [east, west] = [this.highs[taken[index - 1]!]!, this.lows[taken[index]!]!];
      if (east + 360 - west < crossing.width) crossing = { west, east, width: east + 360 - west };
    }
    const saving = plain.east - plain.west - crossing.width;
    const crosses = saving > 0 && (crossing.width <= 180 || saving >= WORTH_CROSSING);
    const { west, east } = crosses ? crossing : plain;
    return [west, this.south, east, this.north];
  }

  private cover(west: number, east: number): void {
    const { lows, highs } = this;
    const [first, last] = [degreeOf(west), degreeOf(east)];
    for (let degree = first; degree <= last; degree++) {
      const low = degree === first ? west : degree - 180;
      const high = degree === last ? east : degree - 179;
      if (low < lows[degree]!) lows[degree] = low;
      if (high > highs[degree]!) highs[degree] = high;
    }
  }
}

/** The box round some unrolled boxes, the short way. */
export function boxAround(boxes: readonly Bbox[]): Bbox | null {
  if (boxes.length === 0) return null;
  const plain = boxes.reduce((a, b) => [
    Math.min(a[0], b[0]),
    Math.min(a[1], b[1]),
    Math.max(a[2], b[2]),
    Math.max(a[3], b[3]),
  ]);
  if (plain[2] <= 180 && plain[2] - plain[0] <= 180) return plain;
  const bounds = new Bounds();
  for (const box of boxes) bounds.add(...box);
  return bounds.box;
}
