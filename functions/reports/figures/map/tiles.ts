import { tileKey, tilesUnder, tileZoomAt, type TileAddress } from "#shared/maps/tile-grid.ts";
import { Frame } from "../../../queries/frame.ts";
import { yieldToRequests } from "../../../runtime/concurrency.ts";
import type { SheetState } from "../../../workbooks/state.ts";
import type { TileAddress as ServedAddress } from "../../../maps/tile-address.ts";
import type { View } from "./view.ts";

/** The tiles that the site would use. A view too small for any zoom has those of the first. */
export const tileZoomOf = ({ zoom }: View): number => tileZoomAt(Math.max(zoom, 0));

export const tilesIn = (view: View, z = tileZoomOf(view)) => tilesUnder(view, view.zoom, z);

export interface LoadedTiles<Tile> {
  z: number;
  /** None where a tile has no rows, or is out of reach. */
  at(address: TileAddress): Tile | undefined;
}

export async function loadTiles<Tile>(
  sheet: SheetState,
  reach: View,
  render: (frame: Frame, address: ServedAddress) => Promise<Uint8Array | undefined>,
  decode: (bytes: Uint8Array) => Tile,
): Promise<LoadedTiles<Tile>> {
  const tiles = new Map<string, Tile | undefined>();
  for (const { address } of tilesIn(reach)) {
    if (tiles.has(tileKey(address))) continue;
    const { z: zoom, x, y } = address;
    const bytes = await Frame.query(sheet, (frame) => render(frame, { zoom, x, y }));
    tiles.set(tileKey(address), bytes && decode(bytes));
    await yieldToRequests();
  }
  return { z: tileZoomOf(reach), at: (address) => tiles.get(tileKey(address)) };
}
