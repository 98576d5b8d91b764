import Flatbush from "flatbush";
import type { Bbox } from "#shared/api/common.ts";
import { mercatorX, mercatorY } from "#shared/geometry/mercator.ts";
import { pack, Unpacker } from "../bases/packing.ts";

/** The Web Mercator square is this many units wide, so a unit is under a centimetre. */
export const WORLD_UNITS = 2 ** 32;
export const unitX = (longitude: number): number => Math.floor(mercatorX(longitude) * WORLD_UNITS);
export const unitY = (latitude: number): number => Math.floor(mercatorY(latitude) * WORLD_UNITS);

/** The outline zoom of a row that is a single point, and so is never drawn as an outline. */
export const POINT = 255;

/** The finest zoom at which the rows of a tile lie together in the index. */
export const ORDER_ZOOM = 16;

/** An entry for each of some rows. */
export interface Entries {
  positions: Uint32Array;
  xs: Uint32Array;
  ys: Uint32Array;
  /** The lowest zoom at which the row is large enough to be drawn as an outline. */
  outlineZooms: Uint8Array;
}

export const newEntries = (length: number): Entries => ({
  positions: new Uint32Array(length),
  xs: new Uint32Array(length),
  ys: new Uint32Array(length),
  outlineZooms: new Uint8Array(length),
});

const arraysOf = ({ positions, xs, ys, outlineZooms }: Entries) => [
  positions,
  xs,
  ys,
  outlineZooms,
];

function spreadBits(half: number): number {
  let bits = (half | (half << 8)) & 0x00ff00ff;
  bits = (bits | (bits << 4)) & 0x0f0f0f0f;
  bits = (bits | (bits << 2)) & 0x33333333;
  return (bits | (bits << 1)) & 0x55555555;
}

/** A place's turn along the Z-order curve, which passes through each tile in one stretch. */
const curveKey = (x: number, y: number): number =>
  (spreadBits(x >>> ORDER_ZOOM) | (spreadBits(y >>> ORDER_ZOOM) << 1)) >>> 0;

/** A radix sort, by the low half of each key and then by the high half. */
function orderOf(keys: Uint32Array): Uint32Array {
  let order = keys.map((_, index) => index);
  for (const shift of [0, 16]) {
    const starts = new Uint32Array(0x10001);
    for (const key of keys) starts[((key >>> shift) & 0xffff) + 1]!++;
    for (let digit = 1; digit < starts.length; digit++) starts[digit]! += starts[digit - 1]!;
    const next = new Uint32Array(order.length);
    for (const index of order) next[starts[(keys[index]! >>> shift) & 0xffff]!++] = index;
    order = next;
  }
  return order;
}

function alongCurve(entries: Entries): Entries {
  const order = orderOf(entries.xs.map((x, entry) => curveKey(x, entries.ys[entry]!)));
  const sorted = newEntries(order.length);
  const sources = arraysOf(entries);
  arraysOf(sorted).forEach((target, which) => {
    const source = sources[which]!;
    for (let entry = 0; entry < order.length; entry++) target[entry] = source[order[entry]!]!;
  });
  return sorted;
}

/** Finds rows by place: each as a point along a curve, and shapes by their envelopes too. */
export class SpatialIndex {
  private constructor(
    /** Every row with a position. A shape stands at its main centroid. */
    readonly points: Entries,
    /** The rows that are more than a point. Each stands at its home, one of its own vertices. */
    readonly shapes: Entries,
    private readonly tree: Flatbush | undefined,
  ) {}

  /** `envelopes` has four numbers for each of the shapes. */
  static build(points: Entries, shapes: Entries, envelopes: Float64Array): SpatialIndex {
    const count = shapes.positions.length;
    const tree = count > 0 ? new Flatbush(count) : undefined;
    for (let at = 0; at < 4 * count; at += 4) {
      tree!.add(envelopes[at]!, envelopes[at + 1]!, envelopes[at + 2], envelopes[at + 3]);
    }
    tree?.finish();
    return new SpatialIndex(alongCurve(points), shapes, tree);
  }

  static unpack(packed: Buffer): SpatialIndex {
    const next = new Unpacker(packed);
    const entries = (): Entries => ({
      positions: next.uint32s(),
      xs: next.uint32s(),
      ys: next.uint32s(),
      outlineZooms: next.bytes(),
    });
    const [points, shapes, tree] = [entries(), entries(), next.bytes()];
    const flatbush = tree.length > 0 ? Flatbush.from(tree.buffer, tree.byteOffset) : undefined;
    return new SpatialIndex(points, shapes, flatbush);
  }

  pack(): Buffer {
    return pack({}, this.arrays);
  }

  get bytes(): number {
    return this.arrays.reduce((sum, { byteLength }) => sum + byteLength, 0);
  }

  /** The stretch of `points` in a tile. Past `ORDER_ZOOM`, it is that of the tile's ancestor. */
  stretchOf(zoom: number, x: number, y: number): [start: number, end: number] {
    const keys = 4 ** Math.max(ORDER_ZOOM - zoom, 0);
    const units = WORLD_UNITS / 2 ** zoom;
    const first = curveKey(x * units, y * units);
    return [this.pointsBefore(first), this.pointsBefore(first + keys)];
  }

  /** The entries of `shapes` whose envelopes meet a box. */
  shapesMeeting(box: Bbox, isWanted?: (entry: number) => boolean): number[] {
    return this.tree?.search(...box, isWanted) ?? [];
  }

  private get arrays() {
    const tree = this.tree
      ? new Uint8Array(this.tree.data, this.tree.byteOffset)
      : new Uint8Array();
    return [...arraysOf(this.points), ...arraysOf(this.shapes), tree];
  }

  private pointsBefore(key: number): number {
    const { xs, ys } = this.points;
    let [low, high] = [0, xs.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (curveKey(xs[middle]!, ys[middle]!) < key) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
