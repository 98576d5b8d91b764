import type { Row } from "#shared/api/rows.ts";
import type { SheetGeometry } from "#shared/api/sheets.ts";
import { anchorOf } from "#shared/geometry/shapes.ts";

export interface RowPosition {
  lat: number;
  lng: number;
}

/** Where the map shows a row: at its point, or at its shape's anchor, as the tiles do. */
export function rowPosition(row: Row, geometry: SheetGeometry): RowPosition | undefined {
  if ("column" in geometry) {
    const shape = row[geometry.column];
    const anchor = shape && typeof shape === "object" ? anchorOf(shape) : null;
    return anchor ? { lng: anchor[0], lat: anchor[1] } : undefined;
  }
  const lat = row[geometry.latitude];
  const lng = row[geometry.longitude];
  const isPlaced = typeof lat === "number" && typeof lng === "number" && Math.abs(lat) <= 90;
  return isPlaced ? { lat, lng } : undefined;
}
