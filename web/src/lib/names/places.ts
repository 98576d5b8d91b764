import type { ResolvedPathname } from "$app/types";
import type { DefinedName } from "#shared/api/names.ts";
import type { GridDefinition } from "#shared/api/views/grid.ts";
import type { ApiClient } from "#client/client.ts";
import { fetchNamedRow } from "#client/names.ts";
import { fromApi, rangeText, readRange, type Rectangle } from "../cells/rectangles.ts";
import { writeState } from "../sheet/sheet-state.ts";
import { cellsPath, sheetPath } from "../shell/paths.ts";

/** Of several regions, the first. @throws {Problem} where the name gives no cells. */
export async function placeOfName(
  api: ApiClient,
  workbook: string,
  { id, cell, region, regions }: DefinedName,
): Promise<{ sheet: string; range: Rectangle }> {
  const place = cell ?? region ?? regions?.[0];
  const range = place && readRange(place.ref);
  if (place && range) return { sheet: place.sheet, range };
  const found = await fetchNamedRow(api, workbook, id);
  return { sheet: found.sheet, range: fromApi(found.region) };
}

export async function pathToCells(api: ApiClient, workbook: string, name: DefinedName) {
  const { sheet, range } = await placeOfName(api, workbook, name);
  return cellsPath(workbook, sheet, { at: rangeText(range) });
}

/** The sheet's grid narrowed to a region that lies in its table, or else the cell view. */
export async function pathToRegion(
  api: ApiClient,
  workbook: string,
  name: DefinedName,
): Promise<ResolvedPathname> {
  const { sheet, region, table, headerRow, columnIds } = await fetchNamedRow(
    api,
    workbook,
    name.id,
  );
  const asCells = cellsPath(workbook, sheet, { only: rangeText(fromApi(region)), name: name.name });
  const top = region.top === headerRow ? table.top : region.top;
  const isInRows = table.top <= top && top <= region.bottom && region.bottom <= table.bottom;
  if (!isInRows || columnIds.includes(null)) return asCells;

  const grid: GridDefinition = { sheet };
  if (top > table.top || region.bottom < table.bottom) {
    const idAt = async (row: number) =>
      (await fetchNamedRow(api, workbook, name.id, row - region.top)).rowIds[0];
    const [first, last] = await Promise.all([idAt(top), idAt(region.bottom)]);
    if (!first || !last) return asCells;
    grid.filter = `_id ge ${first} and _id le ${last}`;
  }
  const { columns } = await api.sheet({ workbook, sheet });
  if (columns.length > columnIds.length) {
    grid.columns = columns.map(({ id }) => ({
      id,
      ...(!columnIds.includes(id) && { hidden: true }),
    }));
  }
  const state = { grid, page: 1, map: {} };
  return sheetPath(workbook, sheet, writeState(state, { definition: { sheet } }));
}
