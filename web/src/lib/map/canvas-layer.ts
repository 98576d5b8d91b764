import { GridLayer, type Coords, type DoneCallback, type GridLayerOptions } from "leaflet";
import type { MapPalette } from "#shared/maps/palette.ts";
import { TILE_SIZE } from "#shared/maps/tile-grid.ts";

interface Tile<Content> {
  coords: Coords;
  canvas: HTMLCanvasElement;
  request: AbortController;
  content?: Content;
  /** How wide it was on the screen when it was painted. */
  side?: number;
}

export interface CanvasLayerOptions extends GridLayerOptions {
  palette: MapPalette;
}

/**
 * A layer of canvas tiles. It keeps what each tile loaded, so that it can repaint in other colours
 * and find what lies under the pointer. A tile that fails fires Leaflet's `tileerror`.
 */
export abstract class CanvasLayer<Content> extends GridLayer {
  protected palette: MapPalette;
  protected readonly tiles = new Map<HTMLElement, Tile<Content>>();

  constructor({ palette, ...options }: CanvasLayerOptions) {
    super({ tileSize: TILE_SIZE, updateWhenZooming: false, ...options });
    this.palette = palette;

    this.on("tileunload", ({ tile }) => {
      this.tiles.get(tile)?.request.abort();
      this.tiles.delete(tile);
    });
  }

  protected abstract load(coords: Coords, signal: AbortSignal): Promise<Content>;

  /** Draws in CSS pixels from the tile's top left corner. Between zooms, `side` is not `TILE_SIZE`. */
  protected abstract paint(
    context: CanvasRenderingContext2D,
    content: Content,
    coords: Coords,
    side: number,
  ): void;

  override getEvents() {
    return { ...super.getEvents?.(), zoomend: () => this.#repaintStretched() };
  }

  setPalette(palette: MapPalette): void {
    this.palette = palette;
    for (const tile of this.tiles.values()) this.#repaint(tile);
  }

  protected override createTile(coords: Coords, done: DoneCallback): HTMLElement {
    const element = document.createElement("div");
    const canvas = element.appendChild(document.createElement("canvas"));
    Object.assign(canvas.style, { position: "absolute", width: "100%", height: "100%" });

    const tile: Tile<Content> = { coords, canvas, request: new AbortController() };
    this.tiles.set(element, tile);

    const { signal } = tile.request;
    this.load(coords, signal).then(
      (content) => {
        if (signal.aborted) return;
        tile.content = content;
        this.#repaint(tile);
        done(undefined, element);
      },
      (error: unknown) => {
        if (!signal.aborted) done(error as Error, element);
      },
    );
    return element;
  }

  /** Lines and labels keep their size, and stay sharp, where Leaflet stretches a tile. */
  #repaintStretched(): void {
    for (const tile of this.tiles.values()) {
      if (tile.side !== this.#sideOf(tile)) this.#repaint(tile);
    }
  }

  /** A tile of another zoom is on its way out, and stays as it is. */
  #sideOf({ coords, side = TILE_SIZE }: Tile<Content>): number {
    const zoom = this._map.getZoom();
    return Math.round(zoom) === coords.z ? TILE_SIZE * 2 ** (zoom - coords.z) : side;
  }

  #repaint(tile: Tile<Content>): void {
    const { canvas, content, coords } = tile;
    const context = canvas.getContext("2d");
    if (!context || content === undefined) return;

    const side = (tile.side = this.#sideOf(tile));
    // Setting the size also clears the canvas.
    canvas.width = canvas.height = Math.round(side * devicePixelRatio);
    context.scale(canvas.width / side, canvas.width / side);
    this.paint(context, content, coords, side);
  }
}
