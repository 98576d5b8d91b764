import { GridLayer, type Coords, type DoneCallback, type GridLayerOptions } from "leaflet";
import type { MapPalette } from "./palette.ts";

export const TILE_SIZE = 256;

interface Tile<Content> {
  coords: Coords;
  canvas: HTMLCanvasElement;
  request: AbortController;
  content?: Content;
}

export interface CanvasLayerOptions extends GridLayerOptions {
  palette: MapPalette;
  /** Pixels that a tile may draw beyond its edges, so that a symbol there is not cut in two. */
  overhang?: number;
}

/**
 * A layer of canvas tiles. It keeps what each tile loaded, so that it can repaint in other colours
 * and find what lies under the pointer. A tile that fails fires Leaflet's `tileerror`.
 */
export abstract class CanvasLayer<Content> extends GridLayer {
  protected palette: MapPalette;
  protected readonly tiles = new Map<HTMLElement, Tile<Content>>();
  readonly #overhang: number;

  constructor({ palette, overhang = 0, ...options }: CanvasLayerOptions) {
    super({ tileSize: TILE_SIZE, updateWhenZooming: false, ...options });
    this.palette = palette;
    this.#overhang = overhang;

    this.on("tileunload", ({ tile }) => {
      this.tiles.get(tile)?.request.abort();
      this.tiles.delete(tile);
    });
  }

  protected abstract load(coords: Coords, signal: AbortSignal): Promise<Content>;

  /** Draws in CSS pixels, from the tile's top left corner. */
  protected abstract paint(
    context: CanvasRenderingContext2D,
    content: Content,
    coords: Coords,
  ): void;

  setPalette(palette: MapPalette): void {
    this.palette = palette;
    for (const tile of this.tiles.values()) this.#repaint(tile);
  }

  protected override createTile(coords: Coords, done: DoneCallback): HTMLElement {
    // Leaflet sizes the element that it is given, so the larger canvas sits inside another.
    const element = document.createElement("div");
    const canvas = element.appendChild(document.createElement("canvas"));
    const side = `${TILE_SIZE + 2 * this.#overhang}px`;
    const margin = `${-this.#overhang}px`;
    Object.assign(canvas.style, { position: "absolute", width: side, height: side, margin });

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

  #repaint({ canvas, content, coords }: Tile<Content>): void {
    const context = canvas.getContext("2d");
    if (!context || content === undefined) return;

    const side = TILE_SIZE + 2 * this.#overhang;
    // Setting the size also clears the canvas.
    canvas.width = canvas.height = Math.round(side * devicePixelRatio);
    context.scale(canvas.width / side, canvas.width / side);
    context.translate(this.#overhang, this.#overhang);
    this.paint(context, content, coords);
  }
}
