import type { Extent } from "#shared/api/maps.ts";
import type { Column } from "#shared/api/sheets.ts";
import type { ColorScaleDefinition } from "#shared/api/views/scales.ts";
import { decodeTile, type TileLoader } from "#shared/maps/features/feature-tile.ts";
import { tileQueryOf, type TileNeeds } from "#shared/maps/features/model.ts";
import type { Domain } from "#shared/scales/domain.ts";
import { fetchTile } from "#client/maps.ts";
import { fetchDomain } from "../../scales/fetch-domain.ts";
import type { SheetRows } from "../layer.ts";
import { remembered } from "../remembered.ts";
import { extentOf } from "../sheet-rows.ts";

/** Where a layer's features come from: a sheet, or the data of the page that embeds the map. */
export interface FeatureSource {
  columns: Column[];
  rowCount: number;
  tiles(needs: TileNeeds): TileLoader;
  domain(
    column: string,
    scale: ColorScaleDefinition | undefined,
    signal: AbortSignal,
  ): Promise<Domain>;
  extent(signal: AbortSignal): Promise<Omit<Extent, "version">>;
}

export function sheetTiles(rows: SheetRows, needs: TileNeeds): TileLoader {
  const query = { ...rows.query, ...tileQueryOf(needs) };
  return async (tile, signal) =>
    decodeTile(
      await remembered(rows, [tile, query], () =>
        fetchTile(rows.api, rows.address, tile, query, signal),
      ),
    );
}

/** Scales span the rows that pass `scaleFilter`, so a search or a scope changes no row's look. */
export const sheetSource = (rows: SheetRows, scaleFilter: string | undefined): FeatureSource => ({
  columns: rows.sheet.columns,
  rowCount: rows.sheet.rowCount,
  tiles: (needs) => sheetTiles(rows, needs),
  domain: (column, scale, signal) =>
    remembered(rows, ["domain", column, scaleFilter, scale], () =>
      fetchDomain(rows.api, rows.address, column, { filter: scaleFilter }, scale, signal),
    ),
  extent: (signal) => extentOf(rows, signal),
});
