import type { OgcCollection } from "#shared/api/ogc.ts";
import { Problem } from "#shared/problem.ts";
import { quote } from "#shared/wording.ts";
import { requirePlacingColumns, sheetBounds } from "../queries/placing.ts";
import {
  requireSheet,
  type ColumnState,
  type SheetState,
  type WorkbookState,
} from "../workbooks/state.ts";
import { collectionUrl, link } from "./links.ts";

const WGS84 = "http://www.opengis.net/def/crs/OGC/1.3/CRS84";

export const collectionsOf = ({ sheets }: WorkbookState): SheetState[] =>
  sheets.filter(({ geometry }) => geometry !== null);

export function requireCollection(workbook: WorkbookState, id: string): SheetState {
  const sheet = requireSheet(workbook, id);
  if (sheet.geometry) return sheet;
  const detail = `${quote(sheet.name)} has no coordinates or shapes, so it is no collection.`;
  throw new Problem(404, "no-geometry", `${detail} Read it through OData.`);
}

/** Every column but the one that is the feature's geometry. */
export function propertiesOf(sheet: SheetState): ColumnState[] {
  const shapes = requirePlacingColumns(sheet).find(({ type }) => type === "geometry");
  return sheet.columns.filter((column) => column !== shapes);
}

export async function describeCollection(
  workbook: WorkbookState,
  sheet: SheetState,
): Promise<OgcCollection> {
  const bounds = await sheetBounds(sheet);
  return {
    id: sheet.id,
    title: sheet.name,
    itemType: "feature",
    crs: [WGS84],
    extent: bounds ? { spatial: { bbox: [bounds], crs: WGS84 } } : undefined,
    links: [
      link("self", collectionUrl(workbook, sheet)),
      link("items", collectionUrl(workbook, sheet, "items"), "geojson"),
      // A relation's letter case is free, but older GDAL knows it only like this.
      link("describedBy", collectionUrl(workbook, sheet, "schema"), "schema"),
    ],
  };
}
