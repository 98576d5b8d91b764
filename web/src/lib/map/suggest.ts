import type { Sheet } from "#shared/api/sheets.ts";
import type { MapDefinition, MapLayer } from "#shared/api/views/map.ts";
import type { Workbook } from "#shared/api/workbooks.ts";
import type { ApiClient, SheetAddress } from "#client/client.ts";
import { fetchCountryColumns } from "#client/maps.ts";

/** A sheet's positions, or else the countries that it names. With neither, it has no layer. */
export async function suggestLayer(
  api: ApiClient,
  address: SheetAddress,
  sheet: Sheet,
): Promise<MapLayer | undefined> {
  if (sheet.geometry) return { sheet: sheet.id };
  const [country] = await fetchCountryColumns(api, address);
  return country === undefined ? undefined : { kind: "countries", sheet: sheet.id, country };
}

export async function suggestMap(
  api: ApiClient,
  workbook: Workbook,
  sheetId: string,
): Promise<MapDefinition> {
  const address = {
    workbook: workbook.id,
    sheet: sheetId,
  };
  const layer = await suggestLayer(api, address, await api.sheet(address));
  return { layers: layer ? [layer] : [] };
}
