import { tileKey, tilesUnder, tileZoomAt, type TileAddress } from "#shared/maps/tile-grid.ts";
import { Frame } from "../../../queries/frame.ts";
import { yieldToRequests } from "../../../runtime/concurrency.ts";
import type { TileAddress as ServedAddress } from "../../../maps/tile-address.ts";
import type { LayerRows } from "./layer.ts";
import type { View } from "./view.ts";

/** The tiles that the site would use. A view too small for any zoom has those of the first. */
export const tileZoomOf = ({ zoom }: View): number => tileZoomAt(Math.max(zoom, 0));

export const tilesIn = (view: View, z = tileZoomOf(view)) => tilesUnder(view, view.zoom, z);

export interface LoadedTiles<Tile> {
  z: number;
  /** None where a tile has no rows, or is out of reach. */
  at(address: TileAddress): Tile | undefined;
}

interface TileFormat<Tile> {
  render: (frame: Frame, address: ServedAddress) => Promise<Uint8Array | undefined>;
  decode: (bytes: Uint8Array) => Tile;
  /** About what it takes in memory, with what is drawn of it. */
  bytesOf: (tile: Tile) => number;
}

/** The site's own tiles or, where those would take more than the layer's share, coarser ones. */
export async function loadTiles<Tile>(
  rows: LayerRows,
  reach: View,
  format: TileFormat<Tile>,
  z = tileZoomOf(reach),
): Promise<LoadedTiles<Tile>> {
  const tiles = new Map<string, Tile | undefined>();
  let held = 0;
  for (const { address } of tilesIn(reach, z)) {
    if (tiles.has(tileKey(address))) continue;
    const { x, y } = address;
    const bytes = await Frame.query(rows.state, (frame) => format.render(frame, { zoom: z, x, y }));
    const tile = bytes && format.decode(bytes);
    tiles.set(tileKey(address), tile);
    held += tile ? format.bytesOf(tile) : 0;
    if (held > rows.mostBytes && z > 0) return loadTiles(rows, reach, format, z - 1);
    await yieldToRequests();
  }
  rows.hold(held);
  return { z, at: (address) => tiles.get(tileKey(address)) };
}
