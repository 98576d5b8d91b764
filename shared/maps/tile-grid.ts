export const TILE_SIZE = 256;
/** The units across a tile that is cut from geometries at hand. */
export const CUT_EXTENT = 4096;

export interface TileAddress {
  z: number;
  x: number;
  y: number;
}

/** In pixels. */
export interface Box {
  left: number;
  top: number;
  width: number;
  height: number;
}

/** In pixels from the corner of the area asked for. */
export interface TilePlace {
  left: number;
  top: number;
  /** Pixels of the screen to one of the tile's. It is 1 at a whole zoom. */
  stretch: number;
}

/** Half way between two zooms, the coarser tiles serve, as they are a quarter as many. */
export const tileZoomAt = (zoom: number): number => Math.abs(Math.ceil(zoom - 0.5));

export const wrapColumn = (column: number, z: number): number =>
  ((column % 2 ** z) + 2 ** z) % 2 ** z;

export const tileKey = ({ z, x, y }: TileAddress): string => `${z}/${x}/${y}`;

/** The tiles of zoom `z` under an area of the world's pixels at `zoom`. The world repeats sideways. */
export function tilesUnder({ left, top, width, height }: Box, zoom: number, z = tileZoomAt(zoom)) {
  const stretch = 2 ** (zoom - z);
  const side = TILE_SIZE * stretch;
  const tiles: (TilePlace & { address: TileAddress })[] = [];
  for (let y = Math.max(Math.floor(top / side), 0); y < 2 ** z && y * side < top + height; y++) {
    for (let column = Math.floor(left / side); column * side < left + width; column++) {
      const address = { z, x: wrapColumn(column, z), y };
      tiles.push({ address, left: column * side - left, top: y * side - top, stretch });
    }
  }
  return tiles;
}
