import type { ItemsQuery } from "#shared/api/ogc.ts";
import { rowGeometry } from "#shared/geometry/row-geometry.ts";
import type { Cell } from "#shared/values/cell.ts";
import { isFlagged } from "#shared/values/scalars.ts";
import { compileFilter } from "../queries/filtering.ts";
import { Frame } from "../queries/frame.ts";
import { requirePlacingColumns } from "../queries/placing.ts";
import { compileQuery } from "../queries/selection.ts";
import { readWindow, withEncodedRows } from "../queries/window.ts";
import { parseRowId, requireRows, type StoredRow } from "../sheets/stored-rows.ts";
import type { SheetState, WorkbookState } from "../workbooks/state.ts";
import { propertiesOf } from "./collections.ts";
import { datetimeFilter } from "./datetime.ts";
import { collectionUrl, link } from "./links.ts";

/** For rows that were read with all of the sheet's columns. */
function featureMaker(sheet: SheetState): (row: StoredRow) => object {
  const placing = requirePlacingColumns(sheet).map((column) => sheet.columns.indexOf(column));
  const shown = new Set(propertiesOf(sheet));
  return ({ id, cells }) => {
    const properties: Record<string, Cell> = {};
    // GDAL would read such text as 0, so it stays out of the typed properties.
    let typed: Record<string, Cell> | undefined;
    sheet.columns.forEach((column, index) => {
      const cell = cells[index]!;
      const fits = !isFlagged(cell, column.type);
      if (!fits) (typed ??= {})[column.id] = cell;
      if (shown.has(column)) properties[column.id] = fits ? cell : null;
    });
    const geometry = rowGeometry(placing.map((index) => cells[index]!));
    return { type: "Feature", id, geometry, properties, typed };
  };
}

/** Six numbers have heights, which do not take part. */
function withoutHeights(bbox: string | undefined): string | undefined {
  const parts = bbox?.split(",");
  return parts?.length === 6 ? parts.filter((_, index) => index % 3 !== 2).join() : bbox;
}

function itemsUrl(workbook: WorkbookState, sheet: SheetState, query: Partial<ItemsQuery>): string {
  const given = Object.entries<string | number | undefined>(query).flatMap(([name, value]) =>
    value ? [[name, String(value)] satisfies [string, string]] : [],
  );
  return `${collectionUrl(workbook, sheet, "items")}?${new URLSearchParams(given).toString()}`;
}

export function listFeatures(workbook: WorkbookState, sheet: SheetState, query: ItemsQuery) {
  return Frame.query(sheet, async (frame) => {
    const tests = compileQuery(frame, { bbox: withoutHeights(query.bbox) });
    const inTime = query.datetime && datetimeFilter(sheet, query.datetime);
    if (inTime) tests.push(compileFilter(frame, inTime));
    const { after: afterId, offset: skip, limit: size } = query;
    const { rows, total, continuesAfter } = await readWindow(
      frame,
      { tests, sort: [], columns: sheet.columns, afterId, skip, size },
      featureMaker(sheet),
    );

    const links = [
      link("self", itemsUrl(workbook, sheet, query), "geojson"),
      link("collection", collectionUrl(workbook, sheet)),
    ];
    if (continuesAfter !== undefined) {
      const next = { ...query, offset: 0, after: continuesAfter };
      links.push(link("next", itemsUrl(workbook, sheet, next), "geojson"));
    }
    const head = { type: "FeatureCollection", numberMatched: total, numberReturned: rows.length };
    return withEncodedRows(head, "features", rows, { links });
  });
}

export async function getFeature(workbook: WorkbookState, sheet: SheetState, id: string) {
  const [row] = await requireRows(sheet, [parseRowId(sheet, id)]);
  const links = [
    link("self", collectionUrl(workbook, sheet, "items", row!.id), "geojson"),
    link("collection", collectionUrl(workbook, sheet)),
  ];
  return { ...featureMaker(sheet)(row!), links };
}
