import type { Geometry, Position } from "geojson";

/** A coordinate system, as the way from it to longitude and latitude. */
export interface Projection {
  name: string;
  /** Why positions may be off. The importer warns of it. */
  caveat?: string;
  /** Keeps any further values, such as a height. Gives NaN for a position outside the system. */
  toWgs84(position: Position): Position;
}

type Coordinates = Position | Coordinates[];

/** A copy of a geometry with each position changed. */
export function mapPositions(
  geometry: Geometry,
  change: (position: Position) => Position,
): Geometry {
  if (geometry.type === "GeometryCollection") {
    const geometries = geometry.geometries.map((member) => mapPositions(member, change));
    return { type: geometry.type, geometries };
  }
  const move = (coordinates: Coordinates): Coordinates =>
    typeof coordinates[0] === "number"
      ? change(coordinates as Position)
      : (coordinates as Coordinates[]).map(move);
  return { type: geometry.type, coordinates: move(geometry.coordinates) } as Geometry;
}

/** A copy of a geometry in WGS 84. `isGeometry` tells whether all of it could be placed. */
export const reprojectGeometry = (geometry: Geometry, projection: Projection): Geometry =>
  mapPositions(geometry, (position) => projection.toWgs84(position));
