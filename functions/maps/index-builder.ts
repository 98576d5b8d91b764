import type { Geometry } from "geojson";
import type { LonLat } from "#shared/api/maps.ts";
import { mercatorY } from "#shared/geometry/mercator.ts";
import { partsOf } from "#shared/geometry/parts.ts";
import { mainPlacementOf } from "#shared/geometry/placement.ts";
import { envelopesOf } from "../bases/places.ts";
import { cellAt, type Envelopes, type Segment } from "../bases/segment.ts";
import { newEntries, POINT, SpatialIndex, unitX, unitY, type Entries } from "./spatial-index.ts";

/** A shape that would cover less of a tile's width than this, two pixels, is drawn as a dot. */
const SMALLEST_OUTLINE = 2 / 256;

export const hasExtent = ([wests, souths, easts, norths]: Envelopes, row: number): boolean =>
  wests[row]! < easts[row]! || souths[row]! < norths[row]!;

function outlineZoomOf([wests, souths, easts, norths]: Envelopes, row: number): number {
  const span = Math.max(
    (easts[row]! - wests[row]!) / 360,
    mercatorY(souths[row]!) - mercatorY(norths[row]!),
  );
  return Math.min(Math.max(Math.ceil(Math.log2(SMALLEST_OUTLINE / span)), 0), POINT - 1);
}

class EntryList {
  length = 0;
  private readonly entries: Entries;

  constructor(capacity: number) {
    this.entries = newEntries(capacity);
  }

  add(position: number, longitude: number, latitude: number, outlineZoom: number): void {
    const { positions, xs, ys, outlineZooms } = this.entries;
    positions[this.length] = position;
    xs[this.length] = unitX(longitude);
    ys[this.length] = unitY(latitude);
    outlineZooms[this.length++] = outlineZoom;
  }

  finish(): Entries {
    const { positions, xs, ys, outlineZooms } = this.entries;
    return {
      positions: positions.slice(0, this.length),
      xs: xs.slice(0, this.length),
      ys: ys.slice(0, this.length),
      outlineZooms: outlineZooms.slice(0, this.length),
    };
  }
}

/** Gathers up to `capacity` rows into a spatial index. */
export class IndexBuilder {
  private readonly points: EntryList;
  private readonly shapes: EntryList;
  private readonly envelopes: Float64Array;

  constructor(capacity: number, mayHaveShapes: boolean) {
    this.points = new EntryList(capacity);
    this.shapes = new EntryList(mayHaveShapes ? capacity : 0);
    this.envelopes = new Float64Array(mayHaveShapes ? 4 * capacity : 0);
  }

  /** Adds the rows of a group's placing segments, or only those in `rows`. */
  addGroup(segments: readonly Segment[], start: number, rows?: readonly number[]): void {
    const envelopes = envelopesOf(segments);
    const [wests, souths] = envelopes;
    for (let index = 0; index < (rows ?? wests).length; index++) {
      const row = rows ? rows[index]! : index;
      if (Number.isNaN(wests[row])) continue;
      if (hasExtent(envelopes, row)) this.addShape(segments[0]!, envelopes, start, row);
      else this.points.add(start + row, wests[row]!, souths[row]!, POINT);
    }
  }

  finish(): SpatialIndex {
    return SpatialIndex.build(this.points.finish(), this.shapes.finish(), this.envelopes);
  }

  private addShape(segment: Segment, envelopes: Envelopes, start: number, row: number): void {
    const parts = partsOf(cellAt(segment, row) as Geometry);
    const { centroid, largest } = mainPlacementOf(parts);
    const [longitude, latitude] = largest.paths[0]![0] as LonLat;
    // Points keep their symbols, however close together they are.
    const zoom = largest.kind === "point" ? 0 : outlineZoomOf(envelopes, row);
    const envelope = envelopes.map((sides) => sides[row]!);
    this.envelopes.set(envelope, 4 * this.shapes.length);
    this.shapes.add(start + row, longitude, latitude, zoom);
    this.points.add(start + row, ...centroid, zoom);
  }
}
