import { GridLayer, type Coords, type DoneCallback } from "leaflet";
import { TILE_SIZE } from "#shared/maps/tile-grid.ts";
import type { Painter } from "./painter.ts";

/** Beyond this, a screen's finer pixels would cost much and show nothing more. */
const MOST_PIXEL_RATIO = 2;

/** Canvas tiles that the worker fills, so that panning only moves what is already painted. */
export class SurfaceTiles extends GridLayer {
  readonly #painter: Painter;
  readonly #requests = new WeakMap<HTMLElement, AbortController>();

  constructor(painter: Painter, pane: string) {
    super({ pane, tileSize: TILE_SIZE, updateWhenZooming: false });
    this.#painter = painter;
    this.on("tileunload", ({ tile }) => this.#requests.get(tile)?.abort());
  }

  protected override createTile({ z, x, y }: Coords, done: DoneCallback): HTMLElement {
    const size = Math.round(TILE_SIZE * Math.min(devicePixelRatio, MOST_PIXEL_RATIO));
    const canvas = Object.assign(document.createElement("canvas"), { width: size, height: size });
    const request = new AbortController();
    this.#requests.set(canvas, request);

    const square = { left: x * size, top: y * size, size, worldSize: size * 2 ** z };
    this.#painter.ask("paint", square, request.signal).then(
      (image) => {
        if (request.signal.aborted) return;
        if (image) canvas.getContext("2d")!.putImageData(image, 0, 0);
        done(undefined, canvas);
      },
      (error: unknown) => {
        if (!request.signal.aborted) done(error as Error, canvas);
      },
    );
    return canvas;
  }
}
