import { TILE_SIZE, type TileAddress } from "#shared/maps/tile-grid.ts";
import type { Operation } from "../../drawing.ts";
import { pictureOfPixels } from "../../pictures/picture.ts";
import { tilesIn } from "./tiles.ts";
import type { View } from "./view.ts";

const PIXEL_BYTES = 4;

/** The tiles of zoom `z` as one picture, cut to the view. A picture for each would show seams. */
export function mosaic(
  view: View,
  z: number,
  pixelsOf: (address: TileAddress) => Uint8ClampedArray | undefined,
): Operation[] {
  const stretch = 2 ** (view.zoom - z);
  const [left, top] = [Math.floor(view.left / stretch), Math.floor(view.top / stretch)];
  const width = Math.ceil((view.left + view.width) / stretch) - left;
  const height = Math.ceil((view.top + view.height) / stretch) - top;
  const whole = new Uint8Array(width * height * PIXEL_BYTES);
  let isBlank = true;
  for (const tile of tilesIn({ zoom: z, left, top, width, height }, z)) {
    const pixels = pixelsOf(tile.address);
    if (!pixels) continue;
    isBlank = false;
    const [from, to] = [Math.max(-tile.left, 0), Math.min(width - tile.left, TILE_SIZE)];
    for (let row = Math.max(-tile.top, 0); row < Math.min(height - tile.top, TILE_SIZE); row++) {
      const start = row * TILE_SIZE;
      whole.set(
        pixels.subarray((start + from) * PIXEL_BYTES, (start + to) * PIXEL_BYTES),
        ((tile.top + row) * width + tile.left + from) * PIXEL_BYTES,
      );
    }
  }
  if (isBlank) return [];
  return [
    {
      kind: "picture",
      picture: pictureOfPixels(whole, width, height),
      x: left * stretch - view.left,
      y: top * stretch - view.top,
      width: width * stretch,
      height: height * stretch,
    },
  ];
}
