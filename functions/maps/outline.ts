import type { Geometry } from "geojson";
import { clipLine, clipRing } from "#shared/geometry/clip.ts";
import { mercatorY } from "#shared/geometry/mercator.ts";
import { partsOf, type Part } from "#shared/geometry/parts.ts";
import { vertexImportance } from "#shared/geometry/simplify.ts";
import { EXTENT, type TileAddress } from "./tile-address.ts";
import type { TileGeometry } from "./vector-tile.ts";

/** Outlines run on this far past a tile, so that a stroke does not show where they are cut. */
export const BUFFER = 128;
/** A vertex that moves the outline by less than this, a quarter of a pixel, is left out. */
const TOLERANCE = 4;
/** The side of the square that stands for an island too small to draw: one pixel. */
const SPECK = 16;

/** On the Web Mercator square, where x runs on past 1 across the antimeridian. */
interface ProjectedPath {
  coordinates: Float64Array;
  importance: Float64Array;
}

interface ProjectedPart extends Omit<Part, "paths"> {
  paths: ProjectedPath[];
}

/** A shape made ready to be cut into tiles. */
export type Outline = ProjectedPart[];

const unrolledX = (longitude: number): number => longitude / 360 + 0.5;

export const outlineOf = (geometry: Geometry): Outline =>
  partsOf(geometry).map((part) => ({
    ...part,
    paths: part.paths.map((path) => {
      const coordinates = new Float64Array(2 * path.length);
      path.forEach(([longitude, latitude], vertex) => {
        coordinates[2 * vertex] = unrolledX(longitude!);
        coordinates[2 * vertex + 1] = mercatorY(latitude!);
      });
      return { coordinates, importance: vertexImportance(coordinates) };
    }),
  }));

const PATH_OVERHEAD_BYTES = 400;

export const outlineBytes = (outline: Outline): number =>
  outline
    .flatMap(({ paths }) => paths)
    .reduce((sum, { importance }) => sum + 3 * importance.byteLength + PATH_OVERHEAD_BYTES, 0);

function simplified({ coordinates, importance }: ProjectedPath, tile: TileAddress): number[] {
  const tiles = 2 ** tile.zoom;
  const tolerance = TOLERANCE / EXTENT / tiles;
  const path: number[] = [];
  for (let vertex = 0; vertex < importance.length; vertex++) {
    if (importance[vertex]! < tolerance) continue;
    path.push(
      (coordinates[2 * vertex]! * tiles - tile.x) * EXTENT,
      (coordinates[2 * vertex + 1]! * tiles - tile.y) * EXTENT,
    );
  }
  return path;
}

function rounded(path: number[]): number[] {
  const whole: number[] = [];
  for (let at = 0; at < path.length; at += 2) {
    const [x, y] = [Math.round(path[at]!), Math.round(path[at + 1]!)];
    if (x !== whole.at(-2) || y !== whole.at(-1)) whole.push(x, y);
  }
  return whole;
}

/** A tile tells a hole from a shell by the way that it winds. A ring with no area gives nothing. */
function wound(closed: number[], isHole: boolean): number[][] {
  let area = 0;
  for (let at = 2; at < closed.length; at += 2) {
    area += closed[at - 2]! * closed[at + 1]! - closed[at]! * closed[at - 1]!;
  }
  if (area === 0) return [];
  const ring = closed.slice(0, -2);
  // Reversing the numbers also swaps each x with its y, which the second step undoes.
  return [area < 0 === isHole ? ring : ring.map((_, at) => ring[ring.length - 1 - (at ^ 1)]!)];
}

function cutArea({ paths }: ProjectedPart, tile: TileAddress): number[][] {
  const [shell, ...holes] = paths.map((path) => simplified(path, tile));
  const cut = (ring: number[], isHole: boolean) =>
    wound(rounded(clipRing(ring, -BUFFER, EXTENT + BUFFER)), isHole);
  // A closed path of under four vertices has been simplified to nothing.
  if (shell!.length < 8) {
    const [x, y] = shell as [number, number];
    return cut([x, y, x + SPECK, y, x + SPECK, y + SPECK, x, y + SPECK, x, y], false);
  }
  const outer = cut(shell!, false);
  return outer.length === 0 ? [] : [...outer, ...holes.flatMap((hole) => cut(hole, true))];
}

const cutLine = ({ paths }: ProjectedPart, tile: TileAddress): number[][] =>
  clipLine(simplified(paths[0]!, tile), -BUFFER, EXTENT + BUFFER)
    .map(rounded)
    .filter((line) => line.length >= 4);

/** The tile, numbered for each turn of the globe in which it meets a part. */
function turnsMeeting({ box: [west, south, east, north] }: ProjectedPart, tile: TileAddress) {
  const tiles = 2 ** tile.zoom;
  const margin = BUFFER / EXTENT;
  const meets = (low: number, high: number, start: number) =>
    low * tiles <= start + 1 + margin && high * tiles >= start - margin;
  if (!meets(mercatorY(north), mercatorY(south), tile.y)) return [];
  return [-1, 0, 1, 2]
    .map((turn) => ({ ...tile, x: tile.x + turn * tiles }))
    .filter(({ x }) => meets(unrolledX(west), unrolledX(east), x));
}

/** The lines and the polygons of a shape as a tile shows them: simplified, clipped and rounded. */
export function cutOutline(outline: Outline, tile: TileAddress): TileGeometry[] {
  return (["area", "line"] as const).flatMap((kind) => {
    const cut = kind === "area" ? cutArea : cutLine;
    const paths = outline
      .filter((part) => part.kind === kind)
      .flatMap((part) => turnsMeeting(part, tile).flatMap((turned) => cut(part, turned)));
    return paths.length > 0 ? [{ kind, paths }] : [];
  });
}
