import type { Geometry } from "geojson";
import type { Bbox } from "#shared/api/common.ts";
import { latitudeAt } from "#shared/geometry/mercator.ts";
import { inEveryTurn } from "#shared/geometry/shapes.ts";
import { lastAtMost } from "../bases/bisect.ts";
import { cellAt, type Segment } from "../bases/segment.ts";
import type { Frame } from "../queries/frame.ts";
import { requirePlacingColumns } from "../queries/placing.ts";
import { memory } from "../runtime/memory.ts";
import { BUFFER, cutOutline, outlineBytes, outlineOf, type Outline } from "./outline.ts";
import type { IndexPart } from "./sheet-index.ts";
import { unitX, unitY, WORLD_UNITS } from "./spatial-index.ts";
import { EXTENT, type TileAddress } from "./tile-address.ts";
import type { PointSink, RowFeature } from "./tile-points.ts";

/** Where more shapes than this overlap in a tile, the smaller ones are dots. */
const MOST_OUTLINES = 20_000;
/** An outline smaller than this is quicker to make again than it is worth keeping. */
const SMALLEST_CACHED_BYTES = 2_048;

type Place = [x: number, y: number];

interface Candidate {
  position: number;
  outlineZoom: number;
  /** Set in the one tile that counts the row. */
  home: Place | undefined;
}

/** In degrees, with the buffer. The top and bottom tiles reach the poles. */
function boxOf({ zoom, x, y }: TileAddress): Bbox {
  const [tiles, margin] = [2 ** zoom, BUFFER / EXTENT];
  const longitude = (across: number) => (across / tiles - 0.5) * 360;
  const south = y + 1 === tiles ? -90 : latitudeAt((y + 1 + margin) / tiles);
  const north = y === 0 ? 90 : latitudeAt((y - margin) / tiles);
  return [longitude(x - margin), south, longitude(x + 1 + margin), north];
}

function placeIn({ zoom, x, y }: TileAddress, unitsX: number, unitsY: number): Place | undefined {
  const within = (units: number, tile: number) =>
    Math.floor(((units / WORLD_UNITS) * 2 ** zoom - tile) * EXTENT);
  const place: Place = [within(unitsX, x), within(unitsY, y)];
  return place.every((value) => value >= 0 && value < EXTENT) ? place : undefined;
}

function candidatesIn({ index, moved }: IndexPart, mask: Uint8Array, tile: TileAddress) {
  const { positions, xs, ys, outlineZooms } = index.shapes;
  const isWanted = (entry: number) =>
    outlineZooms[entry]! <= tile.zoom &&
    mask[positions[entry]!] === 1 &&
    !moved?.[positions[entry]!];
  const entries = inEveryTurn(boxOf(tile)).flatMap((box) => index.shapesMeeting(box, isWanted));
  return Array.from(new Set(entries), (entry): Candidate => ({
    position: positions[entry]!,
    outlineZoom: outlineZooms[entry]!,
    home: placeIn(tile, xs[entry]!, ys[entry]!),
  }));
}

function outlineAt(segment: Segment, segmentKey: string, row: number): Outline {
  const key = `outline/${segmentKey}/${row}`;
  const held = memory().get(key) as Outline | undefined;
  if (held) return held;
  const outline = outlineOf(cellAt(segment, row) as Geometry);
  const bytes = outlineBytes(outline);
  if (bytes >= SMALLEST_CACHED_BYTES) memory().set(key, outline, bytes);
  return outline;
}

/** Gives a shape's points to the sink and returns the rest. At home, one of them counts the row. */
function drawShape(outline: Outline, candidate: Candidate, tile: TileAddress, sink: PointSink) {
  const { position, home } = candidate;
  let uncounted = home ? 1 : 0;
  const takeCount = () => (uncounted-- > 0 ? 1 : 0);

  const features = cutOutline(outline, tile).map((geometry): RowFeature => ({
    ...geometry,
    position,
    count: takeCount(),
  }));
  for (const { kind, box } of outline) {
    const place = kind === "point" && placeIn(tile, unitX(box[0]), unitY(box[1]));
    if (place) sink.add(position, ...place, takeCount(), false);
  }
  if (takeCount() === 1) sink.add(position, ...home!, 1, true);
  return features;
}

/** The chosen rows that a tile shows as lines and polygons. Their points go to the sink. */
export async function findShapes(
  frame: Frame,
  parts: readonly IndexPart[],
  mask: Uint8Array,
  tile: TileAddress,
  sink: PointSink,
): Promise<RowFeature[]> {
  const candidates = parts
    .flatMap((part) => candidatesIn(part, mask, tile))
    .sort((a, b) => a.outlineZoom - b.outlineZoom || a.position - b.position);
  for (const { position, home } of candidates.splice(MOST_OUTLINES)) {
    if (home) sink.add(position, ...home, 1, true);
  }

  const starts = frame.groups.map(({ start }) => start);
  const byGroup = frame.groups.map((): Candidate[] => []);
  for (const each of candidates) byGroup[lastAtMost(starts, each.position)]!.push(each);
  const column = requirePlacingColumns(frame.sheet)[0]!;
  const features = await frame.eachGroup(
    async (group) => {
      const [segment, key] = [await frame.segment(column, group), frame.segmentKey(column, group)];
      return byGroup[group.index]!.flatMap((candidate) => {
        const outline = outlineAt(segment, key, candidate.position - group.start);
        return drawShape(outline, candidate, tile, sink);
      });
    },
    frame.groups.filter(({ index }) => byGroup[index]!.length > 0),
  );
  return features.flat().sort((a, b) => a.position - b.position);
}
