import fc from "fast-check";
import { expect, test } from "vitest";
import { buildSegment } from "../../../functions/bases/segment-builders.ts";
import { IndexBuilder } from "../../../functions/maps/index-builder.ts";
import { SpatialIndex, unitX, unitY } from "../../../functions/maps/spatial-index.ts";
import { findPoints } from "../../../functions/maps/tile-points.ts";
import { polygon, ring } from "../../support/maps.ts";

const between = (limit: number) =>
  fc.oneof(fc.constantFrom(-limit, 0, limit), fc.double({ min: -limit, max: limit, noNaN: true }));
const places = fc.array(fc.tuple(between(180), between(90)), { minLength: 1, maxLength: 40 });

/** Through its stored form, as another instance would read it. */
function indexOf(cells: Parameters<typeof buildSegment>[2], length: number): SpatialIndex {
  const builder = new IndexBuilder(length, true);
  builder.addGroup([buildSegment("geometry", length, cells)], 0);
  return SpatialIndex.unpack(Buffer.from(new Uint8Array(builder.finish().pack()).buffer));
}

test("a tile at any zoom has exactly the points that lie in it", () => {
  const property = fc.property(places, fc.integer({ min: 0, max: 24 }), (all, zoom) => {
    const index = indexOf((row) => ({ type: "Point", coordinates: all[row]! }), all.length);
    const tiles = all.map(([longitude, latitude]) =>
      [unitX(longitude), unitY(latitude)].map((units) => Math.floor(units / 2 ** (32 - zoom))),
    );
    for (const [x, y] of tiles as [number, number][]) {
      const found = new Set<number>();
      const mask = new Uint8Array(all.length).fill(1);
      findPoints({ index }, mask, { zoom, x, y }, true, { add: (row) => found.add(row) });
      expect(found).toEqual(
        new Set([...tiles.keys()].filter((row) => String(tiles[row]) === `${x},${y}`)),
      );
    }
  });
  fc.assert(property, { seed: 7, numRuns: 50 });
});

test("shapes are found by their envelopes", () => {
  const index = indexOf((row) => polygon(ring(row, 0, row + 0.5, 1)), 100);
  const rows = index
    .shapesMeeting([40.6, 0.5, 42.2, 5])
    .map((entry) => index.shapes.positions[entry]);
  expect(rows.sort()).toEqual([41, 42]);
});
