import type { Geometry, Position } from "geojson";
import type { Row } from "#shared/api/rows.ts";
import type { SheetGeometry } from "#shared/api/sheets.ts";

export interface RowPosition {
  lat: number;
  lng: number;
}

/** Where the map shows a row: at its point, or at the middle of its shape's box. */
export function rowPosition(row: Row, geometry: SheetGeometry): RowPosition | undefined {
  if ("column" in geometry) {
    const shape = row[geometry.column];
    return shape && typeof shape === "object" ? middleOf(positionsOf(shape)) : undefined;
  }
  const lat = row[geometry.latitude];
  const lng = row[geometry.longitude];
  const isPlaced = typeof lat === "number" && typeof lng === "number" && Math.abs(lat) <= 90;
  return isPlaced ? { lat, lng } : undefined;
}

function positionsOf(shape: Geometry): Position[] {
  switch (shape.type) {
    case "Point":
      return [shape.coordinates];
    case "MultiPoint":
    case "LineString":
      return shape.coordinates;
    case "MultiLineString":
    case "Polygon":
      return shape.coordinates.flat();
    case "MultiPolygon":
      return shape.coordinates.flat(2);
    case "GeometryCollection":
      return shape.geometries.flatMap(positionsOf);
  }
}

function middleOf(positions: Position[]): RowPosition | undefined {
  if (positions.length === 0) return undefined;
  const middle = (axis: 0 | 1) => {
    const values = positions.map((position) => position[axis] ?? 0);
    const lowest = values.reduce((a, b) => Math.min(a, b));
    const highest = values.reduce((a, b) => Math.max(a, b));
    return (lowest + highest) / 2;
  };
  return { lng: middle(0), lat: middle(1) };
}
